program solve  ! the modes of a vibrating string, on four processes
  use hesstri_scalapack
  integer, parameter :: n = 500, nb = 32
  integer :: grid, rows, columns, row, column, m, desc(9), info, numroc
  double precision, allocatable :: a(:, :), b(:, :), x(:, :)
  double precision :: alphar(n), alphai(n), beta(n), unused(1), work(1)
  call sl_init(grid, 2, 2)
  call blacs_gridinfo(grid, rows, columns, row, column)
  m = numroc(n, nb, row, 0, rows)
  call descinit(desc, n, n, nb, nb, 0, 0, grid, m, info)
  allocate (a(m, numroc(n, nb, column, 0, columns)))
  allocate (b, x, mold=a)
  call pdlaset('A', n, n, 0d0, 2d0, a, 1, 1, desc)               ! A = tridiag(-1, 2, -1)
  call pdlaset('U', n - 1, n - 1, 0d0, -1d0, a, 1, 2, desc)
  call pdlaset('L', n - 1, n - 1, 0d0, -1d0, a, 2, 1, desc)
  call pdlaset('A', n, n, 0d0, 1d0 / (n + 1)**2, b, 1, 1, desc)  ! B = h^2 I
  call pdggev2('N', 'V', n, a, desc, b, desc, alphar, alphai, beta, unused, desc, x, desc, work, 1, info)
  if (row + column == 0) print '(a, i0, a, f0.4)', 'INFO = ', info, ', lowest eigenvalue ', minval(alphar / beta)
  call blacs_exit(0)
end program solve
