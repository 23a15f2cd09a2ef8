\\ The recursion for u0 = sin(z)^2 in PARI/GP, exactly, to the order in $ORDER. Prints dW/dz at 0.
\\ Order n is x^-(n+1) times a polynomial in x = exp(2iz); the odd fields have their i taken out.

slope(p, n) = 2 * (x * deriv(p) - (n + 1) * p);
velocity(p, n) = Polrev(vector(2 * n + 3, j, if(j == n + 2, 0, -polcoef(p, j - 1) / (2 * abs(j - n - 2)))));

solve_to(order) =
{
  my(v = vector(order + 1), du = v, dw = v, u = -(1 + x^2) / 4, w);
  for(n = 0, order,
    if(n > 0, u = sum(l = 1, n, v[l] * du[n + 1 - l]) / (2 * n));
    du[n + 1] = slope(u, n);
    w = (du[n + 1] + sum(l = 1, n, v[l] * dw[n + 1 - l])) / (2 * n + 1);
    dw[n + 1] = slope(w, n);
    v[n + 1] = velocity(w, n));
  -subst(dw[order + 1], x, 1);
}

printf("%.17e\n", solve_to(eval(getenv("ORDER"))));
quit;
