import { useMemo } from "react";
import { ConeGeometry, CylinderGeometry, Matrix4, SphereGeometry } from "three";
import { between, Instances } from "./instances";
import { satin } from "./material";
import type { Arrow, Ball, Model } from "./model";
import type { Ink } from "./palette";

const SPHERE = new SphereGeometry(1, 26, 14);
const CYLINDER = new CylinderGeometry(1, 1, 1, 16);
const CONE = new ConeGeometry(1, 1, 24);
const SOLID = satin();
const GHOSTLY = satin({ opacity: 0.15, depthWrite: false });
const IN_FRONT = satin({ depthTest: false, relief: 0.4 });

const sphere = ({ centre, radius, colour }: Ball) => ({
  matrix: new Matrix4().makeScale(radius, radius, radius).setPosition(centre),
  colour,
});

export function BallAndStick({ model, ink }: { model: Model; ink: Ink }) {
  const { atoms, ghosts, sticks, ghostSticks } = useMemo(() => {
    const { balls, bonds } = model;
    const ends = bonds.map(([a, b]) => [balls[a], balls[b]]);
    const stick = ([a, b]: Ball[]) => ({
      matrix: between(a.centre, b.centre, model.stickRadius),
      colour: ink.bond,
    });
    return {
      atoms: balls.filter((ball) => !ball.ghost).map(sphere),
      ghosts: balls.filter((ball) => ball.ghost).map(sphere),
      sticks: ends.filter(([a, b]) => !a.ghost && !b.ghost).map(stick),
      ghostSticks: ends.filter(([a, b]) => a.ghost && b.ghost).map(stick),
    };
  }, [model, ink]);
  return (
    <>
      <Instances geometry={SPHERE} material={SOLID} instances={atoms} />
      <Instances geometry={CYLINDER} material={SOLID} instances={sticks} />
      <Instances geometry={CYLINDER} material={GHOSTLY} instances={ghostSticks} renderOrder={1} />
      <Instances geometry={SPHERE} material={GHOSTLY} instances={ghosts} renderOrder={1} />
    </>
  );
}

const HEAD_LENGTH = 0.55;

/** Drawn over the rest, which would often hide it. */
export function SolidArrows({ arrows, ink }: { arrows: readonly Arrow[]; ink: Ink }) {
  const parts = arrows.map(({ tail, tip }) => {
    // A short arrow is a small copy of a long one.
    const size = Math.min(1, tip.distanceTo(tail) / (2 * HEAD_LENGTH));
    const neck = tip.clone().lerp(tail, (size * HEAD_LENGTH) / tip.distanceTo(tail));
    return { shaft: between(tail, neck, 0.04), head: between(neck, tip, 0.07 + 0.1 * size) };
  });
  const shaft = parts.map((part) => ({ matrix: part.shaft, colour: ink.accent }));
  const head = parts.map((part) => ({ matrix: part.head, colour: ink.accent }));
  return (
    <>
      <Instances geometry={CYLINDER} material={IN_FRONT} instances={shaft} renderOrder={4} />
      <Instances geometry={CONE} material={IN_FRONT} instances={head} renderOrder={5} />
    </>
  );
}
