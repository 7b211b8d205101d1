import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

interface Props extends ComponentProps<"button"> {
  readonly icon: LucideIcon;
  readonly label: string;
  /** When the label is written beside the icon. It is always its name, and in a menu. */
  readonly labelled?: "always" | "wide" | "never";
}

export function Button({ icon: Icon, label, labelled = "never", className = "", ...rest }: Props) {
  return (
    <button
      type="button"
      className={`button ${className}`}
      title={label}
      aria-label={label}
      {...rest}
    >
      <Icon size={15} aria-hidden />
      <span className={`label-${labelled}`}>{label}</span>
    </button>
  );
}
