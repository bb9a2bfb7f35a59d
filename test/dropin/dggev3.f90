! A program that knows nothing of hesstri: it solves a random pencil with DGGEV3, checks the real
! eigenpairs, and prints the time. The order is its argument, or 120.
program solve
  use iso_fortran_env, only: int64
  implicit none
  double precision, allocatable :: a(:, :), b(:, :), s(:, :), t(:, :), x(:, :), work(:), re(:), im(:), beta(:)
  double precision :: unused(1), wanted(1), residual
  character(16) :: argument
  integer :: n, j, info, seed(4)
  integer(int64) :: start, finish, rate
  external :: dggev3, dlarnv

  n = 120
  call get_command_argument(1, argument)
  if (len_trim(argument) > 0) read (argument, *) n
  allocate (a(n, n), b(n, n), x(n, n), re(n), im(n), beta(n))
  seed = 1
  call dlarnv(3, seed, n * n, a)
  call dlarnv(3, seed, n * n, b)
  s = a
  t = b

  call dggev3('N', 'V', n, s, n, t, n, re, im, beta, unused, 1, x, n, wanted, -1, info)
  allocate (work(int(wanted(1))))
  call system_clock(start, rate)
  call dggev3('N', 'V', n, s, n, t, n, re, im, beta, unused, 1, x, n, work, size(work), info)
  call system_clock(finish)
  if (info /= 0 .or. all(im /= 0)) error stop 'no real eigenvalue'

  do j = 1, n
    if (im(j) /= 0) cycle
    residual = maxval(abs(matmul(beta(j) * a - re(j) * b, x(:, j))))
    if (.not. residual < 10 * n * epsilon(1d0) * (abs(beta(j)) * maxval(abs(a)) + abs(re(j)) * maxval(abs(b)))) &
      error stop 'wrong eigenpair'
  end do
  print '(a, f8.3)', 'solved in seconds: ', dble(finish - start) / dble(rate)
end program solve
