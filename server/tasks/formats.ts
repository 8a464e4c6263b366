// Binds the writers late, until shared/formats has them.
const load = (name: string) => import(`../../shared/formats/${name}.${import.meta.url.slice(-2)}`);

export const writeNetwork = async (...args: unknown[]): Promise<string> =>
  (await load("write-network")).writeNetwork(...args);
export const mediaType = async (format: string): Promise<string> =>
  (await load("write-network")).MEDIA_TYPES[format];
export const writeReportCsv = async (...args: unknown[]): Promise<string> =>
  (await load("write-report")).writeReportCsv(...args);
