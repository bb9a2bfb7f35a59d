! The deflating subspace of the stable eigenvalues.
program sort
  use hesstri
  implicit none
  integer, parameter :: n = 3
  double precision :: a(n, n) = reshape([1, 3, 0, 2, -4, 1, 0, 1, -2], [n, n])
  double precision :: b(n, n) = reshape([2, 0, 0, 1, 1, 0, 0, 0, 1], [n, n])
  double precision :: alphar(n), alphai(n), beta(n), unused(1, 1), z(n, n), work(6 * n + 16)
  logical :: bwork(n)
  logical, external :: is_stable
  integer :: stable, info

  call gges2('N', 'V', 'S', is_stable, n, a, n, b, n, stable, alphar, alphai, beta, unused, 1, z, n, &
             work, size(work), bwork, info)
  if (info /= 0) error stop
  print '(i0, a)', stable, ' stable eigenvalues come first' ! z(:, :stable) is a basis
end program sort

logical function is_stable(alphar, alphai, beta)
  double precision, intent(in) :: alphar, alphai, beta
  is_stable = alphar < 0 .and. beta > 0
end function is_stable

! It prints:
!   2 stable eigenvalues come first
