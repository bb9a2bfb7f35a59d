! The Hessenberg-triangular form of a pencil.
program reduce
  use hesstri
  implicit none
  double precision :: a(3, 3), b(3, 3), q(3, 3), z(3, 3), work(1)
  integer :: info

  a = reshape([4, 3, 4, 1, 5, 2, 2, 1, 6], [3, 3])
  b = reshape([2, 0, 0, 1, 3, 0, 1, 1, 4], [3, 3])
  call gghrd2('I', 'I', 3, 1, 3, a, 3, b, 3, q, 3, z, 3, work, 1, info)
  if (info /= 0) error stop
  print '(a, 3(1x, f3.1))', 'first column of |H|:', abs(a(:, 1))
end program reduce

! It prints:
!   first column of |H|: 4.0 5.0 0.0
