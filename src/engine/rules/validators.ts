/** The checksums that a custom pattern can name as its `validator`. */
export const VALIDATORS: Readonly<Record<string, (value: string) => boolean>> = {};
