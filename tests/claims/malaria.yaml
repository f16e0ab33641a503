# Formulas and numbers from Chitnis, Hyman and Cushing, Bull. Math. Biol. 70 (2008), doi 10.1007/s11538-008-9299-0:
# system (2), Eqs. (4) to (10), and Tables 3 to 6.
model:
  equations:
    eh: sv*sh*Nv*bhv*iv/(sv*Nv + sh*Nh)*(1 - eh - ih - rh) - (nh + psih + Lh/Nh)*eh + dh*ih*eh
    ih: nh*eh - (gh + dh + psih + Lh/Nh)*ih + dh*ih^2
    rh: gh*ih - (rho + psih + Lh/Nh)*rh + dh*ih*rh
    Nh: Lh + psih*Nh - (m1h + m2h*Nh)*Nh - dh*ih*Nh
    ev: sv*sh*Nh/(sv*Nv + sh*Nh)*(bvh*ih + btvh*rh)*(1 - ev - iv) - (nv + psiv)*ev
    iv: nv*ev - psiv*iv
    Nv: psiv*Nv - (m1v + m2v*Nv)*Nv
  parameters: [Lh, psih, psiv, sv, sh, bhv, bvh, btvh, nh, nv, gh, dh, rho, m1h, m2h, m1v, m2v]
  assume: [psiv > m1v]
equilibria:
  X0: [0, 0, 0, Nh0, 0, 0, Nv0]
  X1: [eh1, ih1, rh1, Nh1, ev1, iv1, Nv1]
define:
  Nh0: (psih - m1h + sqrt((psih - m1h)^2 + 4*m2h*Lh))/(2*m2h)
  Nv0: (psiv - m1v)/m2v
  fh: m1h + m2h*Nh0
  fv: m1v + m2v*Nv0
  Khv: nv/(nv + fv)*sv*sh*Nh0/(sv*Nv0 + sh*Nh0)*bhv/fv
  Kvh: nh/(nh + fh)*sv*Nv0*sh/(sv*Nv0 + sh*Nh0)/(gh + dh + fh)*(bvh + btvh*gh/(rho + fh))
  R0: sqrt(Kvh*Khv)
data:
  low: {Lh: 0.041, psih: 5.5e-5, psiv: 0.13, sv: 0.33, sh: 4.3, bhv: 0.022, bvh: 0.24, btvh: 0.024, nh: 0.10,
     nv: 0.083, gh: 0.0035, dh: 1.8e-5, rho: 2.7e-3, m1h: 8.8e-6, m2h: 2.0e-7, m1v: 0.033, m2v: 4.0e-5}
  high: {Lh: 0.033, psih: 1.1e-4, psiv: 0.13, sv: 0.50, sh: 19, bhv: 0.022, bvh: 0.48, btvh: 0.048, nh: 0.10,
     nv: 0.091, gh: 0.0035, dh: 9.0e-5, rho: 5.5e-4, m1h: 1.6e-5, m2h: 3.0e-7, m1v: 0.033, m2v: 2.0e-5}
claims:
  - {id: values-low, kind: relation, data: low, holds: [R0 = 1.1, R0^2 = 1.3, Nh0 = 583, R0 > 1]}
  - {id: values-high, kind: relation, data: high, holds: [R0 = 4.4, R0^2 = 20, Nh0 = 523, Nv0 = 4850]}
  - {id: point-low, kind: equilibrium, at: X1, data: low, values: {eh1: 0.0029, ih1: 0.080, rh1: 0.10, Nh1: 578,
     ev1: 0.024, iv1: 0.016, Nv1: 2425}}
  - {id: point-high, kind: equilibrium, at: X1, data: high, values: {eh1: 0.0059, ih1: 0.16, rh1: 0.77, Nh1: 490,
     ev1: 0.15, iv1: 0.11, Nv1: 4850}}
  - {id: few-mosquitoes, kind: sensitivity, of: R0, data: low, set: {m1v: 0.123}, indices: {m1v: -8.4, psiv: 8.1,
     sv: 0.98}}
  - {id: r0-low, kind: sensitivity, of: R0, data: low, indices: {sv: 0.76, bhv: 0.50, psiv: -0.46, bvh: 0.44,
     gh: -0.43, nv: 0.31, m2v: -0.26, sh: 0.24, m2h: 0.15, Lh: -0.10, m1v: -0.088, psih: -0.081, btvh: 0.055,
     rho: -0.053, m1h: 0.012, dh: -0.0025, nh: 0.00063}}
  - {id: r0-high, kind: sensitivity, of: R0, data: high, indices: {sv: 0.80, bhv: 0.50, psiv: -0.39, bvh: 0.34,
     m2v: -0.30, gh: -0.30, nv: 0.29, m2h: 0.20, sh: 0.20, psih: -0.18, btvh: 0.16, rho: -0.12, Lh: -0.10, m1v: -0.10,
     m1h: 0.020, dh: -0.012, nh: 0.00086}}
  - {id: low-eh, kind: sensitivity, at: X1, of: eh1, data: low, indices: {Lh: -0.80, psih: -0.62, psiv: -3.4, sv: 5.7,
     sh: 1.8, bhv: 3.9, bvh: 3.3, btvh: 0.41, nh: -0.98, nv: 2.4, gh: -2.8, dh: 0.0022, rho: 0.059, m1h: 0.092,
     m2h: 1.2, m1v: -0.69, m2v: -2.0}}
  - {id: low-ih, kind: sensitivity, at: X1, of: ih1, data: low, indices: {Lh: -0.81, psih: -0.63, psiv: -3.4, sv: 5.7,
     sh: 1.8, bhv: 3.9, bvh: 3.3, btvh: 0.41, nh: 0.019, nv: 2.4, gh: -3.8, dh: -0.0025, rho: 0.059, m1h: 0.091,
     m2h: 1.2, m1v: -0.69, m2v: -2.0}}
  - {id: low-rh, kind: sensitivity, at: X1, of: rh1, data: low, indices: {Lh: -0.83, psih: -0.64, psiv: -3.4, sv: 5.7,
     sh: 1.8, bhv: 3.9, bvh: 3.3, btvh: 0.41, nh: 0.019, nv: 2.4, gh: -2.8, dh: -0.0022, rho: -0.90, m1h: 0.090,
     m2h: 1.2, m1v: -0.69, m2v: -2.0}}
  - {id: low-Nh, kind: sensitivity, at: X1, of: Nh1, data: low, indices: {Lh: 0.39, psih: 0.30, psiv: 0.026,
     sv: -0.044, sh: -0.014, bhv: -0.030, bvh: -0.026, btvh: -0.0032, nh: -0.00014, nv: -0.018, gh: 0.029,
     dh: -0.0077, rho: -0.00046, m1h: -0.048, m2h: -0.63, m1v: 0.0053, m2v: 0.016}}
  - {id: low-ev, kind: sensitivity, at: X1, of: ev1, data: low, indices: {Lh: -0.69, psih: -0.54, psiv: -4.1, sv: 6.2,
     sh: 2.0, bhv: 3.7, bvh: 4.0, btvh: 0.50, nh: 0.018, nv: 1.9, gh: -3.5, dh: -0.0042, rho: -0.045, m1h: 0.076,
     m2h: 1.0, m1v: -0.58, m2v: -1.7}}
  - {id: low-iv, kind: sensitivity, at: X1, of: iv1, data: low, indices: {Lh: -0.69, psih: -0.54, psiv: -5.1, sv: 6.2,
     sh: 2.0, bhv: 3.7, bvh: 4.0, btvh: 0.50, nh: 0.018, nv: 2.9, gh: -3.5, dh: -0.0042, rho: -0.045, m1h: 0.076,
     m2h: 1.0, m1v: -0.58, m2v: -1.7}}
  - {id: low-Nv, kind: sensitivity, at: X1, of: Nv1, data: low, indices: {Lh: 0, psih: 0, psiv: 1.3, sv: 0, sh: 0,
     bhv: 0, bvh: 0, btvh: 0, nh: 0, nv: 0, gh: 0, dh: 0, rho: 0, m1h: 0, m2h: 0, m1v: -0.34, m2v: -1}}
  - {id: high-eh, kind: sensitivity, at: X1, of: eh1, data: high, indices: {Lh: 0.049, psih: 0.080, psiv: -0.032,
     sv: 0.094, sh: 0.024, bhv: 0.068, bvh: 0.034, btvh: 0.017, nh: -0.99, nv: 0.040, gh: 0.078, dh: 0.012, rho: 0.61,
     m1h: 0.010, m2h: 0.092, m1v: -0.015, m2v: -0.043}}
  - {id: high-ih, kind: sensitivity, at: X1, of: ih1, data: high, indices: {Lh: 0.036, psih: 0.060, psiv: -0.032,
     sv: 0.094, sh: 0.024, bhv: 0.068, bvh: 0.034, btvh: 0.017, nh: 0.0063, nv: 0.040, gh: -0.86, dh: -0.0094,
     rho: 0.61, m1h: 0.0087, m2h: 0.080, m1v: -0.015, m2v: -0.043}}
  - {id: high-rh, kind: sensitivity, at: X1, of: rh1, data: high, indices: {Lh: -0.028, psih: -0.045, psiv: -0.033,
     sv: 0.095, sh: 0.025, bhv: 0.069, bvh: 0.034, btvh: 0.017, nh: 0.0064, nv: 0.040, gh: 0.13, dh: 0.0040,
     rho: -0.16, m1h: 0.0018, m2h: 0.016, m1v: -0.015, m2v: -0.044}}
  - {id: high-Nh, kind: sensitivity, at: X1, of: Nh1, data: high, indices: {Lh: 0.31, psih: 0.51, psiv: 0.0021,
     sv: -0.0062, sh: -0.0016, bhv: -0.0045, bvh: -0.0022, btvh: -0.0011, nh: -0.00041, nv: -0.0026, gh: 0.057,
     dh: -0.065, rho: -0.040, m1h: -0.075, m2h: -0.69, m1v: 0.00098, m2v: 0.0029}}
  - {id: high-ev, kind: sensitivity, at: X1, of: ev1, data: high, indices: {Lh: 0.059, psih: 0.097, psiv: -0.56,
     sv: 0.66, sh: 0.17, bhv: 0.050, bvh: 0.52, btvh: 0.26, nh: 0.0046, nv: -0.38, gh: -0.39, dh: -0.014, rho: 0.26,
     m1h: -0.0068, m2h: -0.062, m1v: 0.041, m2v: 0.12}}
  - {id: high-iv, kind: sensitivity, at: X1, of: iv1, data: high, indices: {Lh: 0.059, psih: 0.097, psiv: -1.6,
     sv: 0.66, sh: 0.17, bhv: 0.050, bvh: 0.52, btvh: 0.26, nh: 0.0046, nv: 0.62, gh: -0.39, dh: -0.014, rho: 0.26,
     m1h: -0.0068, m2h: -0.062, m1v: 0.041, m2v: 0.12}}
  - {id: high-Nv, kind: sensitivity, at: X1, of: Nv1, data: high, indices: {Lh: 0, psih: 0, psiv: 1.3, sv: 0, sh: 0,
     bhv: 0, bvh: 0, btvh: 0, nh: 0, nv: 0, gh: 0, dh: 0, rho: 0, m1h: 0, m2h: 0, m1v: -0.34, m2v: -1}}
  - {id: index-of-one-half, kind: sensitivity, of: R0, indices: {bvh: 1/2}}
  - {id: next-generation, kind: reproduction_number, at: X0, value: R0,
     infected: {eh: sv*sh*Nv*bhv*iv/(sv*Nv + sh*Nh)*(1 - eh - ih - rh), ih: 0, rh: 0,
     ev: sv*sh*Nh/(sv*Nv + sh*Nh)*(bvh*ih + btvh*rh)*(1 - ev - iv), iv: 0}}
  - {id: biting-rates, kind: sensitivity, of: R0, indices: {bhv: 1/2, sv: sh*Nh0/(sv*Nv0 + sh*Nh0),
     sh: sv*Nv0/(sv*Nv0 + sh*Nh0)}}
  - id: zeta-low  # both biting rates grow together
    kind: relation
    data: low
    holds:
      - (sv*diff(eh1, sv) + sh*diff(eh1, sh))/eh1 = 7.6
      - (sv*diff(ih1, sv) + sh*diff(ih1, sh))/ih1 = 7.6
      - (sv*diff(rh1, sv) + sh*diff(rh1, sh))/rh1 = 7.6
      - (sv*diff(Nh1, sv) + sh*diff(Nh1, sh))/Nh1 = -0.059
      - (sv*diff(ev1, sv) + sh*diff(ev1, sh))/ev1 = 8.2
      - (sv*diff(iv1, sv) + sh*diff(iv1, sh))/iv1 = 8.2
      - (sv*diff(Nv1, sv) + sh*diff(Nv1, sh))/Nv1 = 0
  - id: zeta-high  # both biting rates grow together
    kind: relation
    data: high
    holds:
      - (sv*diff(eh1, sv) + sh*diff(eh1, sh))/eh1 = 0.12
      - (sv*diff(ih1, sv) + sh*diff(ih1, sh))/ih1 = 0.12
      - (sv*diff(rh1, sv) + sh*diff(rh1, sh))/rh1 = 0.12
      - (sv*diff(Nh1, sv) + sh*diff(Nh1, sh))/Nh1 = -0.0078
      - (sv*diff(ev1, sv) + sh*diff(ev1, sh))/ev1 = 0.83
      - (sv*diff(iv1, sv) + sh*diff(iv1, sh))/iv1 = 0.83
      - (sv*diff(Nv1, sv) + sh*diff(Nv1, sh))/Nv1 = 0
