"""A small manuscript and a claims file that quotes it faithfully, under other names and in another order.

The manuscript has two errors. The Jacobian of the model is [[r - 2rN/K - aP, -aN], [eaP, eaN - m]], so entry (2, 2)
at E1 is eaK - m. And E1 is stable if eaK < m, not if eaK > m.
"""

MANUSCRIPT = r"""\documentclass{article}
\usepackage{amsmath}
\newtheorem{theorem}{Theorem}
\newcommand{\rate}[1]{\frac{d#1}{dt}}
\newcommand{\mort}{\mu_P}
\begin{document}
\section{Model}
Prey $N$ and predators $P$ obey
\begin{align}
\rate{N} &= rN\left(1 - \frac{N}{K}\right) - aNP, \\
\rate{P} &= eaNP - \mort P.
\end{align}
\section{Analysis}
The equilibria are $E_1 = (K, 0)$ and $E_2 = (N^*, P^*)$, with
\begin{equation}
N^* = \frac{\mort}{ea}, \qquad P^* = \frac{r}{a}\left(1 - \frac{1}{Q}\right),
\end{equation}
where $Q = eaK/\mort$. The Jacobian at $E_1$ is
\begin{equation}
J(E_1) = \begin{pmatrix} -r & -aK \\ 0 & eaK + \mort \end{pmatrix}. % the predator's row is last
\end{equation}
\begin{theorem}
$E_1$ is locally asymptotically stable if
\begin{equation}
eaK > \mort.
\end{equation}
\end{theorem}
The total $W = eN + P$ has
\[ \rate{W} = erN\left(1 - \frac{N}{K}\right) - \mort P. \]
\end{document}
"""

CLAIMS = """\
# Typed from the first version.
format: 1
model:
  equations:
    x: r*x - r*x^2/K - a*x*y
    y: y*(e*a*x - m)  # m is the mortality
  parameters: [r, K, a, e, m]
equilibria:
  E1: [K, 0]
  E2: [xs, ys]
define:
  Q: e*a*K/m
conditions:
  (5): m < e*a*K
claims:
  - id: interior
    ref: Eq. (3)
    kind: equilibrium
    at: E2
    values: {xs: m/(a*e), ys: (1 - 1/Q)*r/a}
  # The predator's entry looks odd.
  - id: jacobian
    ref: Eq. (4)
    kind: jacobian
    at: E1
    matrix:
      - [-r, -a*K]
      - [0, m + e*a*K]
  - id: stable
    ref: Theorem 1
    kind: stability
    at: E1
    given: [(5)]
    is: stable
"""


def edited(text, *pairs):
    """With each old text, which must be there, replaced by the new one that follows it."""
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def line_of(fragment, text=MANUSCRIPT):
    return text[: text.index(fragment)].count("\n") + 1
