"""Mie's series as Bohren and Huffman print it in (4.53) and (4.74), on mpmath's functions."""

from functools import cache

from tests.support import oracle_context


class Mie:
    def __init__(self, x, m, digits=40, count=24):
        ctx = self.ctx = oracle_context(digits)
        x, m = self.x, self.m = ctx.convert(x), ctx.convert(m)
        self.terms = []
        for n in range(1, count):
            inner, d_inner = self._riccati(ctx.besselj, n, m * x)
            outer = [self._riccati(each, n, x) for each in (ctx.besselj, ctx.hankel1)]
            a = [m * inner * slope - value * d_inner for value, slope in outer]
            b = [inner * slope - m * value * d_inner for value, slope in outer]
            self.terms.append((n, a[0] / a[1], b[0] / b[1]))

    def _riccati(self, bessel, n, z):
        scale = self.ctx.sqrt(self.ctx.pi * z / 2)
        value = scale * bessel(n + 0.5, z)
        return value, scale * bessel(n - 0.5, z) - n * value / z

    def amplitudes(self, mu):
        """S₁ and S₂ at this cosine of the scattering angle."""
        s1 = s2 = before = 0
        pi = self.ctx.one
        for n, a, b in self.terms:
            tau = n * mu * pi - (n + 1) * before
            s1 += (a * pi + b * tau) * (2 * n + 1) / (n * (n + 1))
            s2 += (a * tau + b * pi) * (2 * n + 1) / (n * (n + 1))
            before, pi = pi, ((2 * n + 1) * mu * pi - (n + 1) * before) / n
        return s1, s2

    def extinction(self):
        """By the optical theorem."""
        return 4 * self.amplitudes(1)[0].real / self.x**2

    def moment(self, power):
        """Q_sca times the mean of a power of the cosine, by integrating the pattern."""

        def integrand(mu):
            return mu**power * sum(abs(s) ** 2 for s in self.amplitudes(mu))

        return self.ctx.quad(integrand, [-1, 1], method="gauss-legendre") / self.x**2


mie = cache(Mie)
