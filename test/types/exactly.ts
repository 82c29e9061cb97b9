type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<number>()(value)` compiles only if the type of `value` is just `number`. */
export declare function exactly<Wanted>(): <Found>(
  value: Found,
  ...refused: Same<Found, Wanted> extends true ? [] : [never]
) => void;
