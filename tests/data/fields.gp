\\ Seeded totally real and CM fields of degree 9 to 32, each by a polynomial with a large index.
\\ fields(count) prints a line for each: its discriminant by nfdisc, a semicolon, and the polynomial.

pick(list) = list[1 + random(#list)];

abelian(degree) = {
  while(1,
    my(conductor = 3 + random(400), found);
    if(eulerphi(conductor) % degree, next);
    found = polsubcyclo(conductor, degree);
    if(type(found) == "t_POL", return(found));
    if(#found, return(pick(found))));
}

\\ The characteristic polynomial of a symmetric matrix has only real roots, and its field is seldom Galois.
symmetric(degree) = {
  while(1,
    my(M = matrix(degree, degree, i, j, random(3) - 1), f = charpoly(M + M~));
    if(polisirreducible(f), return(f)));
}

\\ A compositum of small fields, in which the primes of each ramify many times over.
compositum(degree) = {
  while(1,
    my(f = x);
    foreach(factor(degree)~, power, for(i = 1, power[2],
      my(p = power[1], g = if(p == 2, x^2 - pick([-7, -3, -2, -1, 2, 3, 5, 6, 13, 65537]), p <= 5, symmetric(p), abelian(p)));
      if(polisirreducible(g), f = polcompositum(f, g)[1])));
    if(poldegree(f) == degree, return(f)));
}

\\ Another polynomial of the same field.
disguised(f) = {
  my(n = poldegree(f), scale = pick([2, 3, 4, 6, 7, 30, 37, 1009, 65537]), g);
  until(issquarefree(g),
    my(element = Pol(vector(n, i, random(5) - 2)), sparse = x + scale * x^2);
    g = charpoly(Mod(pick([x, scale * x, scale * x + random(1000), x / scale, 1 / x, 1 / (x + scale), sparse, element]), f)));
  g / content(g);
}

fields(count) = {
  setrand(1);
  for(i = 1, count,
    my(degree = 9 + i % 24, kind = random(3), f, g);
    until(vecmax(abs(Vec(g))) < 10^120,
      f = if(kind == 0, abelian(degree), kind == 1 && degree <= 12, symmetric(degree), compositum(degree));
      g = disguised(f));
    print(nfdisc(polredbest(f)), ";", g));
}
