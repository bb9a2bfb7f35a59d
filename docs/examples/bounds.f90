! The eigenvalues are 1 and 1.000001, and very sensitive.
program bounds
  use hesstri
  implicit none
  double precision :: a(2, 2) = reshape([2000001, 1000000, -1000001, 0], [2, 2])
  double precision :: b(2, 2) = reshape([1000000, 0, 0, 1000000], [2, 2])
  double precision :: alphar(2), alphai(2), beta(2), vl(1, 1), vr(1, 1), ferr(2), work(1)
  integer :: info

  call ggevxx('N', 'N', 'R', 2, a, 2, b, 2, alphar, alphai, beta, vl, 1, vr, 1, ferr, work, 1, info)
  if (info /= 0) error stop
  print '(a, f16.14)', 'the larger is ', maxval(alphar / beta)
  if (all(ferr < 1d-14)) print '(a)', 'both have at least 14 digits'
end program bounds

! It prints:
!   the larger is 1.00000100000000
!   both have at least 14 digits
