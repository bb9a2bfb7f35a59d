! Calls each routine that the drop-in replaces, with the least LWORK that LAPACK accepts, and then with a bad
! argument. Prints a checksum of the bits of the eigenvalues, and what XERBLA hears.
program replace
  use iso_fortran_env, only: int64
  implicit none
  integer, parameter :: n = 40
  double precision :: a(n, n), b(n, n), q(n, n), z(n, n), re(n), im(n), beta(n), pl, pr, dif(2), more(n, 4)
  double precision, save :: work(1000 * n) ! LAPACK's own DGGEV3 writes past the least that it accepts
  complex(kind(1d0)) :: c(n)
  logical :: flags(n)
  integer :: m, first, last, iwork(n + 6), info, ld
  logical, external :: stable

  do ld = n, n - 1, -1
    call start; call dggev('V', 'V', n, a, n, b, n, re, im, beta, q, n, z, ld, work, 8 * n, info); call show
    call start; call dggev3('N', 'V', n, a, n, b, n, re, im, beta, q, n, z, ld, work, 8 * n, info); call show
    call start; call dgges('V', 'V', 'S', stable, n, a, n, b, n, m, re, im, beta, q, n, z, ld, work, 8 * n, flags, info)
    call show
    call start
    call dgges3('V', 'V', 'S', stable, n, a, n, b, n, m, re, im, beta, q, n, z, ld, work, 6 * n + 16, flags, info)
    call show
    call start
    call dggevx('B', 'V', 'V', 'B', n, a, n, b, n, re, im, beta, q, n, z, ld, first, last, more(:, 1), more(:, 2), &
                pl, pr, more(:, 3), more(:, 4), work, 2 * n * (n + 6) + 16, iwork, flags, info); call show
    call start
    call dggesx('V', 'V', 'S', stable, 'B', n, a, n, b, n, m, re, im, beta, q, n, z, ld, more, dif, &
                work, n * n, iwork, n + 6, flags, info); call show
    call start; call dgghd3('I', 'I', n, 1, n, a, n, b, n, q, n, z, ld, work, 1, info)
    call dlaqz0('S', 'V', 'V', n, 1, n, a, n, b, n, re, im, beta, q, n, z, ld, work, n, 0, info); call show
    call start; call dgghrd('I', 'I', n, 1, n, a, n, b, n, q, n, z, ld, info)
    call dhgeqz('S', 'V', 'V', n, 1, n, a, n, b, n, re, im, beta, q, n, z, ld, work, n, info); call show
    first = n; last = 1; flags = re < 0
    call dtgexc(.true., .true., n, a, n, b, n, q, n, z, ld, first, last, work, 4 * n + 16, info)
    call dtgsen(0, .true., .true., flags, n, a, n, b, n, re, im, beta, q, n, z, ld, m, pl, pr, dif, &
                work, 4 * n + 16, iwork, 1, info); call show
    call dtgevc('R', 'B', flags, n, a, n, b, n, q, n, z, ld, n, m, work, info); call show
    call dtgsna('E', 'A', flags, n, a, n, b, n, q, n, z, ld, re, dif, n, m, work, n, iwork, info); call show
  end do
  call zlaqz0('S', 'V', 'V', 2, 1, 2, c, 2, c, 2, c, c, c, 2, c, 1, c, n, work, 0, info)

contains

  subroutine start
    integer :: seed(4), j
    seed = 1
    call dlarnv(3, seed, n * n, a)
    call dlarnv(3, seed, n * n, b)
    do j = 1, n
      b(j + 1:, j) = 0
      b(j, j) = 9
    end do
  end subroutine start

  subroutine show
    if (ld == n .and. info /= 0) error stop 'a good call failed'
    if (ld == n) print '(a, z16)', 'bits ', iparity(transfer(re, 0_int64, n))
  end subroutine show
end program replace

logical function stable(re, im, beta)
  double precision, intent(in) :: re, im, beta
  stable = re < 0
end function stable

subroutine xerbla(name, position)
  character(*), intent(in) :: name
  integer, intent(in) :: position
  print '(3a, i0)', 'error ', trim(name), ' ', position
end subroutine xerbla
