// Figures from Xuan, Maestrini, Chen and Grazian (2023), Stochastic Variational Inference for GARCH Models.

/** Mean accuracy of ω, α, β, ν and ξ over 1,000 simulated series. */
export const ACCURACY: Record<string, number[] | undefined> = {
  'normal 1000 mean-field': [66.19, 88.08, 85.75],
  'normal 1000 cv': [96.62, 96.35, 96.52],
  'normal 1000 rt': [95.93, 94.76, 95.0],
  'normal 5000 mean-field': [58.81, 84.24, 78.3],
  'normal 5000 cv': [91.04, 94.08, 92.99],
  'normal 5000 rt': [95.35, 94.64, 94.61],
  't 1000 cv': [95.57, 95.12, 95.59, 92.23],
  't 1000 rt': [95.92, 93.97, 94.65, 91.81],
  't 5000 cv': [90.88, 91.79, 93.05, 94.07],
  't 5000 rt': [95.64, 94.35, 94.79, 94.42],
  'skewt 1000 cv': [95.2, 94.42, 95.4, 91.22, 93.04],
  'skewt 1000 rt': [95.73, 94.19, 94.87, 90.35, 91.32],
  'skewt 5000 cv': [88.8, 89.49, 91.69, 92.78, 88.7],
  'skewt 5000 rt': [94.41, 93.65, 93.79, 92.99, 82.34],
  'sp500 cv': [97.56, 95.86, 97.42, 93.23, 93.44],
  'sp500 rt': [94.06, 98.13, 95.42, 90.49, 92.8],
};

/** Seconds for one fit; MCMC is 50,000 steps. */
export const SECONDS: Record<string, Record<string, number | undefined>> = {
  'normal 1000': { cv: 4.4, rt: 4.26, mcmc: 23.66 },
  'normal 5000': { cv: 11.9, rt: 16.93, mcmc: 99.28 },
  't 1000': { cv: 4.75, rt: 4.69, mcmc: 26.47 },
  't 5000': { cv: 13.03, rt: 17.81, mcmc: 109.39 },
  'skewt 1000': { cv: 9.13, rt: 8.42, mcmc: 75.23 },
  'skewt 5000': { cv: 31.1, rt: 32.34, mcmc: 326.98 },
};

/** AIC and BIC on its S&P 500 sample. */
export const CRITERIA = { normal: [2262.46, 2277.18], t: [2170.88, 2190.51], skewt: [2165.44, 2189.98] };

/** Accuracy on the S&P 500 after 1, 2, 5 and 10 updates by rt, each a row of ω, α, β, ν and ξ. */
export const SEQUENTIAL = {
  uvb: [
    [88.82, 92.39, 91.51, 82.96, 94.98],
    [81.29, 92.29, 89.39, 72.12, 92.48],
    [72.91, 79.19, 79.18, 70.66, 87.45],
    [67.33, 69.45, 71.52, 71.51, 81.35],
  ],
  seq: [
    [97.5, 96.37, 96.56, 90.13, 96.65],
    [97.49, 96.2, 97.29, 91.12, 95.63],
    [96.4, 95.0, 96.25, 89.8, 95.98],
    [97.4, 96.17, 97.05, 90.24, 96.05],
  ],
};

/** Seconds for one update to the end, by UVB and by Seq-SVB, from each length of series and starting point. */
export const UPDATE_SECONDS = [
  { length: 1000, from: 500, uvb: 13.32, seq: 20.14 },
  { length: 1000, from: 950, uvb: 6.27, seq: 18.65 },
  { length: 5000, from: 2500, uvb: 46.16, seq: 80.31 },
  { length: 5000, from: 4750, uvb: 9.06, seq: 78.99 },
];
