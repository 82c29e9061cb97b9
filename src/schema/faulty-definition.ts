/** The error of a definition that cannot work. It is the programmer's to fix, so it is no ConfigError and is English. */
export const faultyDefinition = (where: string | readonly string[], why: string): TypeError =>
  new TypeError(`Faulty definition of ${typeof where === 'string' ? where : where.join('.')}: ${why}`);
