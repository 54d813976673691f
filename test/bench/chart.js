import { geometricMean } from "./measure.js";

const [WIDTH, LEFT, TOP, ROW] = [680, 170, 44, 30];

/** An SVG of each contestant's time, as a multiple of `base`. The first two are ours. */
export function drawChart(timesByName, base) {
  const bars = Object.entries(timesByName)
    .map(([name, times], index) => {
      const ratio = geometricMean(times.map((value, file) => value / base[file]));
      return { name, ratio, colour: index < 2 ? "#0969da" : "#8c959f" };
    })
    .filter(({ ratio }) => Number.isFinite(ratio))
    .sort((a, b) => a.ratio - b.ratio);
  const scale = (WIDTH - LEFT - 60) / bars.at(-1).ratio;
  const rows = bars.map(({ name, ratio, colour }, index) => {
    const [y, length] = [TOP + index * ROW, Math.round(ratio * scale)];
    return `  <text x="${LEFT - 10}" y="${y + 15}" text-anchor="end">${name}</text>
  <rect x="${LEFT}" y="${y}" width="${length}" height="20" fill="${colour}"/>
  <text x="${LEFT + length + 6}" y="${y + 15}">${ratio.toFixed(ratio < 10 ? 2 : 0)}</text>`;
  });
  const size = `width="${WIDTH}" height="${TOP + bars.length * ROW + 6}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="14">
  <rect ${size} fill="#fff"/>
  <text x="10" y="24" font-weight="bold">Time as a multiple of JSON.parse (less is better; ours in blue)</text>
${rows.join("\n")}
</svg>
`;
}
