/**
 * Φ to 1e-14, by Hart's (1968) approximation 5666. It is several times as fast as the complementary error function,
 * whose relative precision in the far tails no price needs.
 */
export function cumulativeNormal(z: number): number {
  const x = Math.abs(z);
  if (x > 37) return z > 0 ? 1 : 0;
  const above =
    220.206867912376 +
    x *
      (221.213596169931 +
        x *
          (112.079291497871 +
            x *
              (33.912866078383 + x * (6.37396220353165 + x * (0.700383064443688 + x * 0.0352624965998911)))));
  const below =
    440.413735824752 +
    x *
      (793.826512519948 +
        x *
          (637.333633378831 +
            x *
              (296.564248779674 +
                x *
                  (86.7807322029461 +
                    x * (16.064177579207 + x * (1.75566716318264 + x * 0.0883883476483184))))));
  const tail = (Math.exp(-0.5 * x * x) * above) / below;
  return z > 0 ? 1 - tail : tail;
}
