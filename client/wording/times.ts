const MINUTE = 60_000;
const relative = new Intl.RelativeTimeFormat("en");

export function formatTime(time: string): string {
  return new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}

/** "5 minutes ago" within a day, and the date after that. */
export function formatAge(time: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(time)) / MINUTE);
  if (minutes < 1) return "just now";
  if (minutes < 60) return relative.format(-minutes, "minute");
  return minutes < 24 * 60 ? relative.format(-Math.floor(minutes / 60), "hour") : formatTime(time);
}
