! Two masses on springs, and a link without mass: K x = w M x.
program solve
  use hesstri
  implicit none
  integer, parameter :: n = 3
  double precision :: stiffness(n, n) = reshape([3, 0, -2, 0, 2, -2, -2, -2, 4], [n, n])
  double precision :: mass(n, n) = reshape([1, 0, 0, 0, 1, 0, 0, 0, 0], [n, n])
  double precision :: alphar(n), alphai(n), beta(n), unused(1, 1), x(n, n), work(8 * n)
  integer :: info

  call ggev2('N', 'V', n, stiffness, n, mass, n, alphar, alphai, beta, unused, 1, x, n, work, size(work), info)
  if (info /= 0) error stop
  print '(a, f8.6)', 'the lowest eigenvalue is ', minval(pack(alphar, beta /= 0) / pack(beta, beta /= 0))
end program solve

! It prints:
!   the lowest eigenvalue is 0.381966
