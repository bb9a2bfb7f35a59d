! grid.f90: mpirun -n 4
program grid
  use hesstri_scalapack
  implicit none
  integer, parameter :: n = 500, nb = 32
  integer, external :: numroc
  double precision, external :: pdlange
  double precision, allocatable :: a(:, :), b(:, :), h(:, :), q(:, :), z(:, :)
  double precision :: work(1), error
  integer :: context, rows, columns, row, column, m, desc(9), info

  call blacs_get(-1, 0, context)
  call blacs_gridinit(context, 'R', 2, 2)
  call blacs_gridinfo(context, rows, columns, row, column)
  m = numroc(n, nb, row, 0, rows)
  call descinit(desc, n, n, nb, nb, 0, 0, context, max(1, m), info)
  allocate (a(m, numroc(n, nb, column, 0, columns)))
  allocate (b, q, z, mold=a)
  call random_number(a)
  call pdlaset('U', n, n, 1d0, 2d0, b, 1, 1, desc)
  allocate (h, source=a)

  call pdgghrd2('I', 'I', n, 1, n, h, desc, b, desc, q, desc, z, desc, work, 1, info)

  call pdgemm('N', 'N', n, n, n, 1d0, q, 1, 1, desc, h, 1, 1, desc, 0d0, b, 1, 1, desc)
  call pdgemm('N', 'T', n, n, n, 1d0, b, 1, 1, desc, z, 1, 1, desc, -1d0, a, 1, 1, desc)
  error = pdlange('M', n, n, a, 1, 1, desc, work)
  if (row + column == 0) print '(a, i0, a, l1)', 'INFO = ', info, &
    ", and Q H Z' differs from A by less than 1e-12: ", error < 1d-12
  call blacs_exit(0)
end program grid
