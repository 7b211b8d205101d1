import { FolderOpen } from "lucide-react";
import { useRef, type ComponentProps } from "react";
import { Button } from "./button";

interface Props extends Omit<ComponentProps<typeof Button>, "icon"> {
  readonly accept?: string;
  readonly multiple?: boolean;
  readonly onFiles: (files: File[]) => void;
}

/** Opens the system's file chooser. The same file can be chosen twice in a row. */
export function FileButton({ accept, multiple, onFiles, ...button }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} icon={FolderOpen} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        {...{ accept, multiple }}
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </>
  );
}
