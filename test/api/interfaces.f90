! Every generic name in every precision, and a plain EXTERNAL call. B is singular, and the test
! builds this with floating-point traps.
program interfaces
  use hesstri, only: gghrd2, gghrr, ghtrd
  implicit none
  integer, parameter :: n = 170, sp = kind(1e0), dp = kind(1d0)
  real(dp) :: a0(n, n), b0(n, n), da(n, n), db(n, n), dq(n, n), dz(n, n), dw(1)
  real(sp) :: sa(n, n), sb(n, n), sq(n, n), sz(n, n), sw(1)
  complex(sp) :: ca(n, n), cb(n, n), cq(n, n), cz(n, n), cw(1)
  complex(dp) :: za(n, n), zb(n, n), zq(n, n), zz(n, n), zw(1)
  integer :: j, info(8)
  external :: dgghrd2

  call random_number(a0)
  call random_number(b0)
  do j = 1, n
    b0(j + min(1, mod(j, 3)):, j) = 0
  end do

  call reset
  call gghrd2('I', 'I', n, 1, n, sa, n, sb, n, sq, n, sz, n, sw, 1, info(1))
  call dgghrd2('Identity', 'i', n, 1, n, da, n, db, n, dq, n, dz, n, dw, 1, info(2))
  call gghrd2('I', 'I', n, 1, n, ca, n, cb, n, cq, n, cz, n, cw, 1, info(3))
  call gghrd2('I', 'I', n, 1, n, za, n, zb, n, zq, n, zz, n, zw, 1, info(4))
  call check_all

  call reset
  call gghrr('I', 'I', n, 1, n, 9, sa, n, sb, n, sq, n, sz, n, sw, 1, info(1))
  call ghtrd('V', 'V', n, 1, n, 9, sa, n, sb, n, sq, n, sz, n, sw, 1, info(2))
  call gghrr('I', 'I', n, 1, n, 9, da, n, db, n, dq, n, dz, n, dw, 1, info(3))
  call ghtrd('V', 'V', n, 1, n, 9, da, n, db, n, dq, n, dz, n, dw, 1, info(4))
  call gghrr('I', 'I', n, 1, n, 9, ca, n, cb, n, cq, n, cz, n, cw, 1, info(5))
  call ghtrd('V', 'V', n, 1, n, 9, ca, n, cb, n, cq, n, cz, n, cw, 1, info(6))
  call gghrr('I', 'I', n, 1, n, 9, za, n, zb, n, zq, n, zz, n, zw, 1, info(7))
  call ghtrd('V', 'V', n, 1, n, 9, za, n, zb, n, zq, n, zz, n, zw, 1, info(8))
  call check_all
  print *, 'all reduced'

contains

  subroutine reset
    info = 0
    sa = real(a0, sp); da = a0; ca = sa; za = a0
    sb = real(b0, sp); db = b0; cb = sb; zb = b0
  end subroutine reset

  subroutine check_all
    if (any(info /= 0)) error stop 'INFO is not 0'
    call check(cmplx(sa, kind=dp), cmplx(sq, kind=dp), cmplx(sz, kind=dp), dble(epsilon(1e0)))
    call check(cmplx(da, kind=dp), cmplx(dq, kind=dp), cmplx(dz, kind=dp), epsilon(1d0))
    call check(cmplx(ca, kind=dp), cmplx(cq, kind=dp), cmplx(cz, kind=dp), dble(epsilon(1e0)))
    call check(za, zq, zz, epsilon(1d0))
  end subroutine check_all

  subroutine check(h, q, z, ulp)
    complex(dp), intent(in) :: h(n, n), q(n, n), z(n, n)
    real(dp), intent(in) :: ulp
    if (any(h(3:, 1) /= 0)) error stop 'not Hessenberg'
    if (.not. maxval(abs(matmul(q, h) - matmul(a0, z))) < 10 * n * ulp) error stop 'wrong result'
  end subroutine check
end program interfaces
