import { X } from "lucide-react";
import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { Button } from "./button";
import "./overlays.css";

interface Props {
  readonly title: string;
  /** One line beside the title. */
  readonly hint?: string;
  /** 460, 720 or 1040 px wide; `full` also takes the height. All fill a phone. */
  readonly size?: "small" | "medium" | "large" | "full";
  readonly className?: string;
  /** Stays in sight while the rest scrolls. */
  readonly footer?: ReactNode;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A modal dialog, open while it is mounted. The focus starts on `data-autofocus`, if there is one. */
export function Dialog(props: Props) {
  const { title, hint, size = "medium", className = "", footer, onClose, children } = props;
  const ref = useRef<HTMLDialogElement>(null);
  // A drag that only ends on the backdrop is not a click on it.
  const pressed = useRef<EventTarget>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    return () => dialog?.close();
  }, []);
  // In the body, because its button may be in a menu that closes.
  return createPortal(
    <dialog
      ref={ref}
      className={`dialog dialog-${size} ${className}`}
      aria-labelledby={titleId}
      onClose={({ target }) => target === ref.current && onClose()}
      onPointerDown={({ target }) => (pressed.current = target)}
      onClick={({ target }) => target === ref.current && target === pressed.current && onClose()}
    >
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <p>{hint}</p>
        <Button icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="dialog-body">{children}</div>
      {footer && <div className="dialog-foot">{footer}</div>}
    </dialog>,
    document.body,
  );
}
