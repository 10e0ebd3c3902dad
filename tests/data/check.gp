\\ Confirms reports in PARI/GP. check(FILE) prints how many twists it confirmed, or raises an error.

ensure(holds, what) = if(!holds, error(what));

\\ The Gram matrix of the twisted ideal, up to a factor: exact if disc < 0, and to many digits if not.
gram(report, alpha4) = {
  my(disc = mapget(report, "discriminant"), ideal = mapget(report, "ideal"), g = mapget(ideal, "g"));
  my(X = [2 * mapget(ideal, "t"), 2 * mapget(ideal, "y") + (disc % 2) * g], C = [0, g]);
  if(disc < 0, return(alpha4 * X~ * X - disc * C~ * C));
  my(first = X + C * sqrt(disc), second = X - C * sqrt(disc));
  alpha4 * 1. * first~ * first + second~ * second;
}

same(a, b) = if(type(a - b) == "t_REAL", abs(a - b) <= 1e-100 * (abs(a) + 1), a == b);

\\ The lengths and |cos| of a reduced basis.
reduced(G) = {
  my(m);
  while(1,
    m = round(G[1, 2] / G[1, 1]);
    G = [1, 0; -m, 1] * G * [1, -m; 0, 1];
    if(G[2, 2] >= G[1, 1] || same(G[1, 1], G[2, 2]), return([G[1, 1], G[2, 2], abs(G[1, 2]) / G[1, 1]]));
    G = [0, 1; 1, 0] * G * [0, 1; 1, 0]);
}

check(file) = {
  my(confirmed = 0);
  localprec(1500);
  foreach(readvec(file), report,
    ensure(#mapget(report, "twists") == mapget(report, "twist_count"), "twist_count");
    foreach(mapget(report, "twists"), twist,
      my(alpha4 = mapget(twist, "alpha4"), G = gram(report, alpha4), R = reduced(G), cosine = mapget(twist, "cos"));
      ensure(same(R[1], R[2]), "not well-rounded");
      ensure(same(R[3], cosine), "cos");
      ensure(mapget(report, "classes")[mapget(twist, "class") + 1] == cosine, "class");
      ensure(abs(log(alpha4 * 1.) / 4 - mapget(twist, "log_alpha")) < 1e-9, "log_alpha");
      foreach(mapget(twist, "bases"), b,
        ensure(abs(b[1] * b[4] - b[2] * b[3]) == 1, "not a basis");
        ensure(same(qfeval(G, b[1..2]~), R[1]) && same(qfeval(G, b[3..4]~), R[1]), "not minimal"));
      confirmed++));
  print(confirmed);
}

\\ Rebuilds each matrix from the twist's first basis, and prints how many agree to 12 digits.
agrees(given, exact) = for(i = 1, #exact, for(j = 1, #exact,\
  ensure(abs(given[i][j] - exact[i, j]) <= 1e-12 * abs(exact[i, j]) + 1e-300, Str("matrix: ", given, " for ", precision(exact, 19)))));

matrices(file) = {
  my(confirmed = 0);
  localprec(3000);
  foreach(readvec(file), report,
    my(disc = mapget(report, "discriminant"), ideal = mapget(report, "ideal"), g = mapget(ideal, "g"), best = []);
    my(X = [2 * mapget(ideal, "t"), 2 * mapget(ideal, "y") + (disc % 2) * g], C = [0, g] * sqrt(abs(disc)));
    foreach(mapget(report, "twists"), twist,
      my(b = mapget(twist, "bases")[1], axes = if(disc < 0, [X~, C~], [(X + C)~, (X - C)~]));
      my(M = [b[1], b[2]; b[3], b[4]] * matconcat([sqrt(1. * mapget(twist, "alpha4")) * axes[1], axes[2]]));
      agrees(mapget(twist, "matrix"), M / sqrt(abs(matdet(M))));
      if(best == [] && mapget(twist, "cos") == mapget(report, "best_cos"), best = mapget(twist, "matrix"));
      confirmed++);
    ensure(best == mapget(report, "best_matrix"), "best_matrix"));
  print(confirmed);
}

\\ The same in degree 3 and more, where a vector is (sqrt(w(r)) b(r)) over the roots r.
higher_matrices(file) = {
  my(report = read(file), roots);
  localprec(600);
  roots = polrootsreal(mapget(report, "polynomial"));
  foreach(mapget(report, "twists"), twist,
    my(at = (element, j) -> subst(element, 'x, roots[j]), n = #roots);
    my(M = matrix(n, n, i, j, sqrt(at(mapget(twist, "weight"), j)) * at(mapget(twist, "basis")[i], j)));
    agrees(mapget(twist, "matrix"), M / sqrtn(abs(matdet(M)), n)));
  print(#mapget(report, "twists"));
}
