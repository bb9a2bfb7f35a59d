% Solves a random pencil with Octave, which knows nothing of hesstri, checks the results, and prints the
% seconds of each call. The order is its argument.
n = str2double(argv(){end});
randn("state", 1);
A = randn(n);
B = randn(n);
limit = 10 * n * eps;

tic; [V, D] = eig(A, B); printf("eig %.6f\n", toc);
assert(all(sum(abs(A * V - B * V * D)) <= limit * (norm(A, 1) + abs(diag(D)).' * norm(B, 1)) .* sum(abs(V))));

tic; [S, T, Q, Z] = qz(A, B); printf("qz %.6f\n", toc);
assert(norm(Q * A * Z - S, 1) <= limit * norm(A, 1) && norm(Q * B * Z - T, 1) <= limit * norm(B, 1));

tic; [S, T, Q, Z] = ordqz(S, T, Q, Z, "lhp"); printf("ordqz %.6f\n", toc);
assert(norm(Q * A * Z - S, 1) <= limit * norm(A, 1) && norm(Q * B * Z - T, 1) <= limit * norm(B, 1));
stable = real(ordeig(S, T)) < 0;
assert(sum(stable) == sum(real(diag(D)) < 0) && all(stable(1:sum(stable))));
disp("all solved");
