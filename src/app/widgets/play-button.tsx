import { Pause, Play } from "lucide-react";
import { Button } from "./button";

interface Props {
  readonly what: string;
  readonly playing: boolean;
  readonly onChange: (playing: boolean) => void;
}

export const PlayButton = ({ what, playing, onChange }: Props) => (
  <Button
    icon={playing ? Pause : Play}
    label={`${playing ? "Pause" : "Play"} the ${what}`}
    onClick={() => onChange(!playing)}
  />
);
