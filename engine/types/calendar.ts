// The proleptic Gregorian calendar, on days since 1970-01-01.

export const MILLIS_PER_MINUTE = 60_000;
export const MILLIS_PER_HOUR = 3_600_000;
export const MILLIS_PER_DAY = 86_400_000;

/** The calendar repeats every 400 years. Years here start in March, which puts the leap day last. */
export const DAYS_PER_ERA = 146_097;
const DAYS_BEFORE_1970 = 719_468;

export interface CivilDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** Never negative for a positive divisor. */
export function floorMod(value: number, divisor: number): number {
  const rest = value % divisor;
  return rest < 0 ? rest + divisor : rest + 0;
}

export function dayOf(millis: number): number {
  return Math.floor(millis / MILLIS_PER_DAY);
}

/** A month or day out of range rolls over. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const y = year + Math.floor((month - 3) / 12);
  const dayOfYear = Math.floor((153 * floorMod(month - 3, 12) + 2) / 5) + day - 1;
  return y * 365 + Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400) + dayOfYear - DAYS_BEFORE_1970;
}

export function civilFromDays(days: number): CivilDate {
  const era = Math.floor((days + DAYS_BEFORE_1970) / DAYS_PER_ERA);
  const ofEra = days + DAYS_BEFORE_1970 - era * DAYS_PER_ERA;
  const years = ((ofEra - ((ofEra / 1460) | 0) + ((ofEra / 36_524) | 0) - ((ofEra / 146_096) | 0)) / 365) | 0;
  const ofYear = ofEra - (365 * years + (years >> 2) - ((years / 100) | 0));
  const sinceMarch = ((5 * ofYear + 2) / 153) | 0;
  return {
    year: era * 400 + years + (sinceMarch >= 10 ? 1 : 0),
    month: sinceMarch < 10 ? sinceMarch + 3 : sinceMarch - 9,
    day: ofYear - (((153 * sinceMarch + 2) / 5) | 0) + 1,
  };
}

export function daysInMonth(year: number, month: number): number {
  return daysFromCivil(year, month + 1, 1) - daysFromCivil(year, month, 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** A day that the target month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  return daysFromCivil(year, month + months, Math.min(day, daysInMonth(year, month + months)));
}

/** 0 for Sunday. */
export function weekday(days: number): number {
  return floorMod(days + 4, 7);
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 1) + 1;
}

export interface Week {
  readonly year: number;
  readonly week: number;
}

/** A week belongs to the year in which its deciding day falls. */
function weekHolding(decidingDay: number): Week {
  return { year: civilFromDays(decidingDay).year, week: Math.ceil(dayOfYear(decidingDay) / 7) };
}

/** Weeks start on Monday, and week 1 holds the first Thursday. */
export function isoWeek(days: number): Week {
  return weekHolding(days - weekday(days - 1) + 3);
}

/** Weeks start on Sunday, and week 1 holds January 1, as in Java's English locale. */
export function sundayWeek(days: number): Week {
  return weekHolding(days - weekday(days) + 6);
}
