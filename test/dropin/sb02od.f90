! A program that knows nothing of hesstri: it solves a discrete Riccati equation with SLICOT's SB02OD, checks
! the solution, and prints the time. The number of states is its argument.
program riccati
  use iso_fortran_env, only: int64
  implicit none
  double precision, allocatable :: a(:, :), b(:, :), q(:, :), r(:, :), x(:, :), s(:, :), t(:, :), u(:, :)
  double precision, allocatable :: gain(:, :), re(:), im(:), beta(:), work(:)
  double precision :: unused(1), rcond
  integer, allocatable :: iwork(:)
  logical, allocatable :: bwork(:)
  character(16) :: argument
  integer :: n, m, j, info, seed(4)
  integer(int64) :: start, finish, rate
  external :: dlarnv, dposv, sb02od

  call get_command_argument(1, argument)
  read (argument, *) n
  m = n / 4
  allocate (a(n, n), b(n, m), x(n, n), s(2 * n + m, 2 * n + m), t(2 * n + m, 2 * n), u(2 * n, 2 * n))
  allocate (re(2 * n), im(2 * n), beta(2 * n), work(200 * n), iwork(2 * n), bwork(2 * n))
  seed = 1
  call dlarnv(3, seed, n * n, a)
  call dlarnv(3, seed, n * m, b)
  a = a / sqrt(dble(n))
  q = identity(n)
  r = identity(m)

  call system_clock(start, rate)
  call sb02od('D', 'B', 'N', 'U', 'Z', 'S', n, m, 0, a, n, b, n, q, n, r, m, unused, 1, rcond, x, n, re, im, beta, &
              s, 2 * n + m, t, 2 * n + m, u, 2 * n, 0d0, iwork, work, size(work), bwork, info)
  call system_clock(finish)
  if (info /= 0 .or. any(hypot(re(:n), im(:n)) >= beta(:n))) error stop 'no stabilizing solution'

  r = identity(m) + matmul(transpose(b), matmul(x, b))
  gain = matmul(transpose(b), matmul(x, a))
  call dposv('U', m, n, r, m, gain, m, info)
  q = matmul(transpose(a), matmul(x, a - matmul(b, gain))) - x + identity(n)
  if (info /= 0 .or. .not. maxval(abs(q)) < 1d-10 * maxval(abs(x))) error stop 'wrong solution'
  print '(a, f10.4)', 'solved in seconds: ', dble(finish - start) / dble(rate)

contains

  function identity(order)
    integer, intent(in) :: order
    double precision :: identity(order, order)
    identity = 0
    do j = 1, order
      identity(j, j) = 1
    end do
  end function identity
end program riccati
