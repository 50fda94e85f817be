export type Row = readonly [name: string, seconds: number];

/** A bar chart of `[name, seconds]` rows, as SVG. The first row is stressed. */
export function chart(title: string, rows: readonly Row[]): string {
  const [width, left, barHeight, top] = [720, 200, 30, 44];
  const scale = (width - left - 70) / Math.max(...rows.map(([, seconds]) => seconds));
  const bars = rows.map(([name, seconds], index) => {
    const [y, length] = [top + index * barHeight, Math.round(seconds * scale)];
    return `  <text x="${left - 10}" y="${y + 16}" text-anchor="end">${name}</text>
  <rect x="${left}" y="${y}" width="${length}" height="22" fill="${index === 0 ? '#1a7f37' : '#8c959f'}"/>
  <text x="${left + length + 8}" y="${y + 16}">${seconds.toFixed(1)} s</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top + rows.length * barHeight + 10}" font-family="sans-serif" font-size="14" fill="#1f2328">
  <rect width="100%" height="100%" fill="#fff"/>
  <text x="10" y="24" font-weight="bold">${title}</text>
${bars.join('\n')}
</svg>
`;
}
