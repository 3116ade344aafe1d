/**
 * A series with a closed form. Its argument is a number, or a multiple of a power of w; then the value is the same for
 * every root w. An argument with a minus sign is used only where the series at hand has one too.
 */
export interface KnownSeries {
  readonly theorem: string;
  /** hypergeom(upper, lower, z), with parameters that are linear in the theorem's own. */
  readonly series: string;
  readonly value: string;
  /** A further factor of the k-th term. */
  readonly weight?: string;
}

const known = (theorem: string, series: string, value: string, weight?: string): KnownSeries => ({
  theorem,
  series,
  value,
  weight,
});

/** One series of each family: those with parameters shifted by integers are derived. Simpler families come first. */
export const KNOWN_SERIES: readonly KnownSeries[] = [
  known("the exponential series", "hypergeom([], [], w)", "exp(w)"),
  known("the binomial series", "hypergeom([a], [], w)", "(1 - w)^(-a)"),
  known("the cosine series", "hypergeom([], [1/2], w^2/4)", "cosh(w)"),
  known(
    "the trisected exponential series",
    "hypergeom([], [1/3, 2/3], w^3/27)",
    "(exp(w) + 2*exp(-w/2)*cos(sqrt(3)*w/2))/3",
  ),
  known("the series of cos(w)*cosh(w)", "hypergeom([], [1/4, 1/2, 3/4], -w^4/64)", "cos(w)*cosh(w)"),
  known("the quadrisected exponential series", "hypergeom([], [1/4, 1/2, 3/4], w^4/256)", "(cosh(w) + cos(w))/2"),
  known("the series of erf", "hypergeom([1/2], [3/2], -w^2)", "sqrt(pi)*erf(w)/(2*w)"),
  known("the series of erf", "hypergeom([1/2], [3/2], w^2)", "sqrt(pi)*erf(I*w)/(2*I*w)"),
  known("the series of erf", "hypergeom([1], [3/2], w^2)", "sqrt(pi)*exp(w^2)*erf(w)/(2*w)"),
  known("the series of besselj", "hypergeom([], [b], -w^2)", "gamma(b)*w^(1 - b)*besselj(b - 1, 2*w)"),
  known("the series of besseli", "hypergeom([], [b], w^2)", "gamma(b)*w^(1 - b)*besseli(b - 1, 2*w)"),
  known(
    "Kummer's second formula",
    "hypergeom([a], [2*a], -w)",
    "gamma(a + 1/2)*exp(-w/2)*(w/4)^(1/2 - a)*besseli(a - 1/2, w/2)",
  ),
  known(
    "Kummer's second formula",
    "hypergeom([a], [2*a], w)",
    "gamma(a + 1/2)*exp(w/2)*(w/4)^(1/2 - a)*besseli(a - 1/2, w/2)",
  ),
  known(
    "the series of besselj squared",
    "hypergeom([a], [a + 1/2, 2*a], -w^2)",
    "gamma(a + 1/2)^2*(w/2)^(1 - 2*a)*besselj(a - 1/2, w)^2",
  ),
  known(
    "the series of besseli squared",
    "hypergeom([a], [a + 1/2, 2*a], w^2)",
    "gamma(a + 1/2)^2*(w/2)^(1 - 2*a)*besseli(a - 1/2, w)^2",
  ),

  known("Gauss's theorem", "hypergeom([a, b], [c], 1)", "gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b))"),
  known(
    "Kummer's theorem",
    "hypergeom([a, b], [1 + a - b], -1)",
    "2^(-a)*sqrt(pi)*gamma(1 + a - b)/(gamma(1 + a/2 - b)*gamma((a + 1)/2))",
  ),
  known(
    "Gauss's second theorem",
    "hypergeom([a, b], [(a + b + 1)/2], 1/2)",
    "sqrt(pi)*gamma((a + b + 1)/2)/(gamma((a + 1)/2)*gamma((b + 1)/2))",
  ),
  known(
    "Bailey's theorem",
    "hypergeom([a, 1 - a], [c], 1/2)",
    "2^(1 - c)*sqrt(pi)*gamma(c)/(gamma((a + c)/2)*gamma((c - a + 1)/2))",
  ),

  known("the series of asin", "hypergeom([1/2, 1/2], [3/2], w^2)", "asin(w)/w"),
  known("the series of asin squared", "hypergeom([1, 1, 1], [3/2, 2], w^2)", "asin(w)^2/w^2"),
  known("the logarithm of the Catalan series", "hypergeom([1, 1, 3/2], [2, 2], w)", "-4*log((1 + sqrt(1 - w))/2)/w"),
  known(
    "the even part of the binomial series",
    "hypergeom([a, a + 1/2], [1/2], w^2)",
    "((1 + w)^(-2*a) + (1 - w)^(-2*a))/2",
  ),
  known("the powers of the Catalan series", "hypergeom([a, a + 1/2], [2*a + 1], w)", "((1 + sqrt(1 - w))/2)^(-2*a)"),
  known("the series of cos(2*a*asin(w))", "hypergeom([a, -a], [1/2], w^2)", "cos(2*a*asin(w))"),

  known(
    "Gosper's sum at 1/4",
    "hypergeom([1/2, b], [5/2 - 2*b], 1/4)",
    "4^b*sqrt(pi)*gamma(5/2 - 2*b)/(3*gamma(3/2 - b)^2)",
  ),
  known(
    "Goursat's sum at -1/3",
    "hypergeom([a, a + 1/2], [3/2 - 2*a], -1/3)",
    "(9/8)^(2*a)*gamma(4/3)*gamma(3/2 - 2*a)/(gamma(3/2)*gamma(4/3 - 2*a))",
  ),
  known(
    "Goursat's sum at 1/9",
    "hypergeom([a, a + 1/2], [5/6 + 2*a/3], 1/9)",
    "(3/4)^a*sqrt(pi)*gamma(5/6 + 2*a/3)/(gamma(1/2 + a/3)*gamma(5/6 + a/3))",
  ),
  known(
    "Dixon's theorem",
    "hypergeom([a, b, c], [1 + a - b, 1 + a - c], 1)",
    "2^(-a)*sqrt(pi)*gamma(1 + a - b)*gamma(1 + a - c)*gamma(1 + a/2 - b - c)" +
      "/(gamma((a + 1)/2)*gamma(1 + a/2 - b)*gamma(1 + a/2 - c)*gamma(1 + a - b - c))",
  ),
  known(
    "Watson's theorem",
    "hypergeom([a, b, c], [(a + b + 1)/2, 2*c], 1)",
    "sqrt(pi)*gamma(c + 1/2)*gamma((a + b + 1)/2)*gamma(c + (1 - a - b)/2)" +
      "/(gamma((a + 1)/2)*gamma((b + 1)/2)*gamma(c + (1 - a)/2)*gamma(c + (1 - b)/2))",
  ),
  known(
    "Whipple's theorem",
    "hypergeom([a, 1 - a, c], [e, 2*c + 1 - e], 1)",
    "pi*2^(1 - 2*c)*gamma(e)*gamma(2*c + 1 - e)" +
      "/(gamma((a + e)/2)*gamma((a + 1 - e)/2 + c)*gamma((1 - a + e)/2)*gamma(1 + c - (a + e)/2))",
  ),
  known(
    "Dougall's 5F4 theorem",
    "hypergeom([a, b, c, d], [1 + a - b, 1 + a - c, 1 + a - d], 1)",
    "gamma(1 + a - b)*gamma(1 + a - c)*gamma(1 + a - d)*gamma(1 + a - b - c - d)" +
      "/(gamma(a)*gamma(1 + a - b - c)*gamma(1 + a - b - d)*gamma(1 + a - c - d))",
    "a + 2*k",
  ),
  known(
    "Dougall's theorem at -1",
    "hypergeom([a, b, c], [1 + a - b, 1 + a - c], -1)",
    "gamma(1 + a - b)*gamma(1 + a - c)/(gamma(a)*gamma(1 + a - b - c))",
    "a + 2*k",
  ),
  known(
    "the limit of Gauss's theorem",
    "hypergeom([1, 1, a], [2, c], 1)",
    "(c - 1)*(polygamma(0, c - 1) - polygamma(0, c - a))/(a - 1)",
  ),
  known(
    "the derivative of Euler's beta integral",
    "hypergeom([a, b, b], [b + 1, b + 1], 1)",
    "b*gamma(b + 1)*gamma(1 - a)*(polygamma(0, b + 1 - a) - polygamma(0, b))/gamma(b + 1 - a)",
  ),
];
