import { useId, type ComponentProps, type ReactNode } from "react";
import { classes } from "./classes";
import styles from "./ui.module.css";

export function Input({ className, ...rest }: ComponentProps<"input">): ReactNode {
  return <input spellCheck={false} autoComplete="off" className={classes(styles.input, className)} {...rest} />;
}

export function TextArea({ className, ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea spellCheck={false} className={classes(styles.input, styles.textArea, className)} {...rest} />;
}

interface FieldProps extends ComponentProps<"input"> {
  readonly label: string;
  readonly help?: string;
  readonly error?: string | false;
}

export function Field({ label, help, error, ...rest }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      <Input id={id} aria-invalid={Boolean(error)} aria-describedby={`${id}-help`} {...rest} />
      <small id={`${id}-help`} className={classes(Boolean(error) && styles.invalid)}>
        {error || help}
      </small>
    </div>
  );
}

export function Checkbox({ label, help, ...rest }: Omit<FieldProps, "error">): ReactNode {
  return (
    <label className={styles.checkbox}>
      <input type="checkbox" {...rest} />
      <span>
        {label}
        {help && <small>{help}</small>}
      </span>
    </label>
  );
}

interface ChoiceProps<T extends string> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (readonly [value: T, text: string])[];
  onChange(value: T): void;
}

export function Select<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): ReactNode {
  return (
    <label className={styles.select}>
      <span aria-hidden>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Segmented<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): ReactNode {
  return (
    <div role="group" aria-label={label} className={styles.segmented}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}
