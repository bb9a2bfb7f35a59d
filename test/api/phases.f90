! The generic names of the later phases and the drivers, in every precision. B is singular,
! and the test builds this with floating-point traps.
program phases
  use hesstri
  implicit none
  integer, parameter :: n = 300, k = 20, lw = n * n, sp = kind(1e0), dp = kind(1d0)
  real(dp), save :: a0(n, n), b0(n, n)
  logical :: chosen(n), flags(n)
  integer :: j, m, first, last, iw(n + 6), info(5)

  call random_number(a0)
  call random_number(b0)
  do j = 1, n
    b0(j + 1:, j) = 0
    b0(j, j) = merge(0, 9, j == 100)
    chosen(j) = mod(j, 5) == 0
  end do
  call in_s
  call in_d
  call in_c
  call in_z
  print *, 'all solved'

contains

  subroutine in_s
    real(sp), save :: a(n, n), b(n, n), q(n, n), z(n, n), w(lw), alpha(n), beta(n), alphai(n)
    real(sp) :: pl, pr, dif(2), more(n, 6)
    a = real(a0, sp); b = real(b0, sp); first = n; last = 1
    call gghrd2('I', 'I', n, 1, n, a, n, b, n, q, n, z, n, w, 1, info(1))
    call hgeqz2('S', 'V', 'V', n, 1, n, a, n, b, n, alpha, alphai, beta, q, n, z, n, w, n, info(2))
    call tgexc2(.true., .true., n, a, n, b, n, q, n, z, n, first, last, w, lw, info(3))
    call tgsen2(4, .true., .true., chosen, n, a, n, b, n, alpha, alphai, beta, q, n, z, n, m, pl, pr, dif, &
        w, lw, iw, n + 6, info(4))
    call tgevc2('B', 'B', chosen, n, a, n, b, n, q, n, z, n, n, m, w, info(5))
    j = maxloc(beta, 1, alphai == 0)
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, sp); b = real(b0, sp)
    call gges2('N', 'N', 'S', left_s, n, a, n, b, n, first, alpha, alphai, beta, q, n, z, n, w, lw, flags, info(1))
    if (first /= count(real(alpha) < 0) .or. any(real(alpha(:first)) >= 0)) error stop 'not sorted'
    a = real(a0, sp); b = real(b0, sp)
    call ggev2('N', 'V', n, a, n, b, n, alpha, alphai, beta, q, n, z, n, w, 8 * n, info(2))
    j = maxloc(beta, 1, alphai == 0)
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, sp); b = real(b0, sp)
    call ggevxx('N', 'V', 'R', k, a, n, b, n, alpha, alphai, beta, q, n, z, n, more(:, 1), w, 1, info(1))
    call ggesx2('N', 'N', 'S', left_s, 'B', k, a, n, b, n, first, alpha, alphai, beta, q, n, z, n, more(:, 2), dif, &
        w, lw, iw, n + 6, flags, info(2))
    call tgsna2('V', 'A', flags, k, a, n, b, n, q, n, z, n, more(:, 2), more(:, 3), n, last, w, lw, iw, info(3))
    call ggevx2('N', 'N', 'N', 'V', k, a, n, b, n, alpha, alphai, beta, q, n, z, n, first, last, more(:, 2), more(:, 4), &
        pl, pr, more(:, 5), more(:, 6), w, lw, iw, flags, info(4))
    call check_bounds(dble(more(:k, 1)), dble(more(:k, 3)), dble(more(:k, 6)))
  end subroutine in_s

  logical function left_s(alpha, alphai, beta)
    real(sp), intent(in) :: alpha, alphai, beta
    left_s = real(alpha) < 0
  end function left_s

  subroutine in_d
    real(dp), save :: a(n, n), b(n, n), q(n, n), z(n, n), w(lw), alpha(n), beta(n), alphai(n)
    real(dp) :: pl, pr, dif(2), more(n, 6)
    a = real(a0, dp); b = real(b0, dp); first = n; last = 1
    call gghrd2('I', 'I', n, 1, n, a, n, b, n, q, n, z, n, w, 1, info(1))
    call hgeqz2('S', 'V', 'V', n, 1, n, a, n, b, n, alpha, alphai, beta, q, n, z, n, w, n, info(2))
    call tgexc2(.true., .true., n, a, n, b, n, q, n, z, n, first, last, w, lw, info(3))
    call tgsen2(4, .true., .true., chosen, n, a, n, b, n, alpha, alphai, beta, q, n, z, n, m, pl, pr, dif, &
        w, lw, iw, n + 6, info(4))
    call tgevc2('B', 'B', chosen, n, a, n, b, n, q, n, z, n, n, m, w, info(5))
    j = maxloc(beta, 1, alphai == 0)
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, dp); b = real(b0, dp)
    call gges2('N', 'N', 'S', left_d, n, a, n, b, n, first, alpha, alphai, beta, q, n, z, n, w, lw, flags, info(1))
    if (first /= count(real(alpha) < 0) .or. any(real(alpha(:first)) >= 0)) error stop 'not sorted'
    a = real(a0, dp); b = real(b0, dp)
    call ggev2('N', 'V', n, a, n, b, n, alpha, alphai, beta, q, n, z, n, w, 8 * n, info(2))
    j = maxloc(beta, 1, alphai == 0)
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, dp); b = real(b0, dp)
    call ggevxx('N', 'V', 'R', k, a, n, b, n, alpha, alphai, beta, q, n, z, n, more(:, 1), w, 1, info(1))
    call ggesx2('N', 'N', 'S', left_d, 'B', k, a, n, b, n, first, alpha, alphai, beta, q, n, z, n, more(:, 2), dif, &
        w, lw, iw, n + 6, flags, info(2))
    call tgsna2('V', 'A', flags, k, a, n, b, n, q, n, z, n, more(:, 2), more(:, 3), n, last, w, lw, iw, info(3))
    call ggevx2('N', 'N', 'N', 'V', k, a, n, b, n, alpha, alphai, beta, q, n, z, n, first, last, more(:, 2), more(:, 4), &
        pl, pr, more(:, 5), more(:, 6), w, lw, iw, flags, info(4))
    call check_bounds(dble(more(:k, 1)), dble(more(:k, 3)), dble(more(:k, 6)))
  end subroutine in_d

  logical function left_d(alpha, alphai, beta)
    real(dp), intent(in) :: alpha, alphai, beta
    left_d = real(alpha) < 0
  end function left_d

  subroutine in_c
    complex(sp), save :: a(n, n), b(n, n), q(n, n), z(n, n), w(lw), alpha(n), beta(n)
    real(sp) :: pl, pr, dif(2), more(n, 6), rw(8 * n)
    a = real(a0, sp); b = real(b0, sp); first = n; last = 1
    call gghrd2('I', 'I', n, 1, n, a, n, b, n, q, n, z, n, w, 1, info(1))
    call hgeqz2('S', 'V', 'V', n, 1, n, a, n, b, n, alpha, beta, q, n, z, n, w, n, rw, info(2))
    call tgexc2(.true., .true., n, a, n, b, n, q, n, z, n, first, last, info(3))
    call tgsen2(4, .true., .true., chosen, n, a, n, b, n, alpha, beta, q, n, z, n, m, pl, pr, dif, &
        w, lw, iw, n + 6, info(4))
    call tgevc2('B', 'B', chosen, n, a, n, b, n, q, n, z, n, n, m, w, rw, info(5))
    j = n
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, sp); b = real(b0, sp)
    call gges2('N', 'N', 'S', left_c, n, a, n, b, n, first, alpha, beta, q, n, z, n, w, lw, rw, flags, info(1))
    if (first /= count(real(alpha) < 0) .or. any(real(alpha(:first)) >= 0)) error stop 'not sorted'
    a = real(a0, sp); b = real(b0, sp)
    call ggev2('N', 'V', n, a, n, b, n, alpha, beta, q, n, z, n, w, 8 * n, rw, info(2))
    j = n
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, sp); b = real(b0, sp)
    call ggevxx('N', 'V', 'R', k, a, n, b, n, alpha, beta, q, n, z, n, more(:, 1), w, 1, info(1))
    call ggesx2('N', 'N', 'S', left_c, 'B', k, a, n, b, n, first, alpha, beta, q, n, z, n, more(:, 2), dif, &
        w, lw, rw, iw, n + 6, flags, info(2))
    call tgsna2('V', 'A', flags, k, a, n, b, n, q, n, z, n, more(:, 2), more(:, 3), n, last, w, lw, iw, info(3))
    call ggevx2('N', 'N', 'N', 'V', k, a, n, b, n, alpha, beta, q, n, z, n, first, last, more(:, 2), more(:, 4), &
        pl, pr, more(:, 5), more(:, 6), w, lw, rw, iw, flags, info(4))
    call check_bounds(dble(more(:k, 1)), dble(more(:k, 3)), dble(more(:k, 6)))
  end subroutine in_c

  logical function left_c(alpha, beta)
    complex(sp), intent(in) :: alpha, beta
    left_c = real(alpha) < 0
  end function left_c

  subroutine in_z
    complex(dp), save :: a(n, n), b(n, n), q(n, n), z(n, n), w(lw), alpha(n), beta(n)
    real(dp) :: pl, pr, dif(2), more(n, 6), rw(8 * n)
    a = real(a0, dp); b = real(b0, dp); first = n; last = 1
    call gghrd2('I', 'I', n, 1, n, a, n, b, n, q, n, z, n, w, 1, info(1))
    call hgeqz2('S', 'V', 'V', n, 1, n, a, n, b, n, alpha, beta, q, n, z, n, w, n, rw, info(2))
    call tgexc2(.true., .true., n, a, n, b, n, q, n, z, n, first, last, info(3))
    call tgsen2(4, .true., .true., chosen, n, a, n, b, n, alpha, beta, q, n, z, n, m, pl, pr, dif, &
        w, lw, iw, n + 6, info(4))
    call tgevc2('B', 'B', chosen, n, a, n, b, n, q, n, z, n, n, m, w, rw, info(5))
    j = n
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, dp); b = real(b0, dp)
    call gges2('N', 'N', 'S', left_z, n, a, n, b, n, first, alpha, beta, q, n, z, n, w, lw, rw, flags, info(1))
    if (first /= count(real(alpha) < 0) .or. any(real(alpha(:first)) >= 0)) error stop 'not sorted'
    a = real(a0, dp); b = real(b0, dp)
    call ggev2('N', 'V', n, a, n, b, n, alpha, beta, q, n, z, n, w, 8 * n, rw, info(2))
    j = n
    call check(cmplx(z(:, j), kind=dp), cmplx(alpha(j), kind=dp), dble(beta(j)), dble(epsilon(pl)))

    a = real(a0, dp); b = real(b0, dp)
    call ggevxx('N', 'V', 'R', k, a, n, b, n, alpha, beta, q, n, z, n, more(:, 1), w, 1, info(1))
    call ggesx2('N', 'N', 'S', left_z, 'B', k, a, n, b, n, first, alpha, beta, q, n, z, n, more(:, 2), dif, &
        w, lw, rw, iw, n + 6, flags, info(2))
    call tgsna2('V', 'A', flags, k, a, n, b, n, q, n, z, n, more(:, 2), more(:, 3), n, last, w, lw, iw, info(3))
    call ggevx2('N', 'N', 'N', 'V', k, a, n, b, n, alpha, beta, q, n, z, n, first, last, more(:, 2), more(:, 4), &
        pl, pr, more(:, 5), more(:, 6), w, lw, rw, iw, flags, info(4))
    call check_bounds(dble(more(:k, 1)), dble(more(:k, 3)), dble(more(:k, 6)))
  end subroutine in_z

  logical function left_z(alpha, beta)
    complex(dp), intent(in) :: alpha, beta
    left_z = real(alpha) < 0
  end function left_z

  subroutine check(x, alpha, beta, ulp)
    complex(dp), intent(in) :: x(n), alpha
    real(dp), intent(in) :: beta, ulp
    if (any(info /= 0) .or. m /= n .or. maxval(abs(x)) < 0.5) error stop 'a call failed'
    if (.not. maxval(abs(beta * matmul(a0, x) - alpha * matmul(b0, x))) < 10 * n * ulp * (abs(alpha) + beta)) &
        error stop 'wrong vector'
  end subroutine check

  ! These are of the leading part, of order k.
  subroutine check_bounds(radii, dif, rcondv)
    real(dp), intent(in) :: radii(k), dif(k), rcondv(k)
    if (any(info /= 0) .or. any(radii <= 0 .or. radii > 1e-5)) error stop 'wrong radii'
    if (abs(minval(dif) / minval(rcondv) - 1) > 0.1) error stop 'wrong separations'
  end subroutine check_bounds
end program phases
