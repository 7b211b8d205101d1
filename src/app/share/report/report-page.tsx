// The body of a report. Its tables and plots are the panels of the page, without their controls.
import type { ReactNode } from "react";
import type { Result } from "../../../job/result";
import type { AnswerSheet } from "../../lessons/answer-sheet";
import { Headline } from "../../panels/headline";
import type { Job } from "../../store/job";
import type { Figure, Figures } from "./figures";
import { methodsOf } from "./methods";
import { RESULT_SECTIONS } from "./result-sections";

/** Of an attached file; a basis set can run to a hundred pages. */
const MOST_LINES = 120;

export interface Calculation {
  readonly job: Job;
  readonly result: Result;
  readonly figures?: Figures;
}

export interface Contents {
  readonly author: string;
  readonly date: Date;
  readonly answers?: AnswerSheet;
  readonly calculations: readonly Calculation[];
  /** Without the long tables. */
  readonly brief: boolean;
}

function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

function Picture({ picture, title, legend }: Figure) {
  const { scale, swatches = [], unit } = legend ?? {};
  return (
    <figure>
      <img src={picture} alt={title} />
      <figcaption>
        <b>{title}</b>
        <small>
          {swatches.map(({ colour, text }) => (
            <span key={text}>
              <i style={{ background: colour }} /> {text}{" "}
            </span>
          ))}
          {scale && (
            <span>
              {scale.ticks[0]}{" "}
              <i style={{ width: 80, background: `linear-gradient(90deg, ${scale.colours})` }} />{" "}
              {scale.ticks[2]}{" "}
            </span>
          )}
          {unit}
        </small>
      </figcaption>
    </figure>
  );
}

function Pictures({ figures, className }: { figures: readonly Figure[]; className: string }) {
  return (
    figures.length > 0 && (
      <div className={`pictures ${className}`}>
        {figures.map((figure, n) => (
          <Picture key={n} {...figure} />
        ))}
      </div>
    )
  );
}

function Answers({ rows }: AnswerSheet) {
  return (
    <article>
      <h2>Answers</h2>
      <ol className="answers">
        {rows.map(({ number, question, answer, verdict }) => (
          <li key={number} value={number}>
            <p>{question}</p>
            <p className="answer">
              {answer} <small>{verdict}</small>
            </p>
          </li>
        ))}
      </ol>
    </article>
  );
}

function Listing({ name, text }: { name: string; text: string }) {
  const lines = text.trimEnd().split("\n");
  const more = lines.length - MOST_LINES;
  return (
    <>
      <h4>
        {name} {more > 0 && <small>without its last {more} lines</small>}
      </h4>
      <pre>{lines.slice(0, MOST_LINES).join("\n")}</pre>
    </>
  );
}

function Input({ text, files }: Job) {
  return (
    <Section title="Input">
      <pre>{text.trimEnd()}</pre>
      {Object.entries(files).map(
        ([name, content]) =>
          text.includes(name) && <Listing key={name} name={name} text={content} />,
      )}
    </Section>
  );
}

function Methods({ result }: { result: Result }) {
  const { paragraph, references } = methodsOf(result);
  return (
    <Section title="Methods">
      <p>{paragraph}</p>
      <ol className="references" aria-label="References">
        {references.map((reference) => (
          <li key={reference}>{reference}.</li>
        ))}
      </ol>
    </Section>
  );
}

function Chapter({ job, result, figures, brief }: Calculation & { brief: boolean }) {
  const { error, warnings } = result;
  const doubts = [...(error ? [`The job did not finish. ${error.message}`] : []), ...warnings];
  return (
    <article className={brief ? "brief" : undefined}>
      <Headline result={result} />
      {doubts.map((doubt, n) => (
        <p key={n} className="doubt">
          {doubt}
        </p>
      ))}
      {figures && <Pictures figures={figures.large} className="large" />}
      {figures && <Pictures figures={figures.small} className="small" />}
      {RESULT_SECTIONS.map(
        ({ title, offered, detail, Body }) =>
          Boolean(offered(result)) &&
          !(brief && detail) && (
            <Section key={title} title={title}>
              <Body result={result} />
            </Section>
          ),
      )}
      <Input {...job} />
      <Methods result={result} />
    </article>
  );
}

export function titleOfReport({ answers, calculations }: Contents): string {
  const only = calculations.length === 1 ? calculations[0].result : undefined;
  return answers?.title ?? only?.title ?? only?.molecule?.formula ?? "Calculations";
}

export function ReportPage(contents: Contents) {
  const { author, date, answers, calculations, brief } = contents;
  const day = date.toLocaleDateString("en-GB", { dateStyle: "long" });
  return (
    <main className={answers || calculations.length > 1 ? "chapters" : "single"}>
      <h1>{titleOfReport(contents)}</h1>
      <p className="byline">
        {[author, day, "Computed with Tabinitio"].filter(Boolean).join(" · ")}
      </p>
      {answers && <Answers {...answers} />}
      {calculations.map((calculation, n) => (
        <Chapter key={n} {...calculation} brief={brief} />
      ))}
    </main>
  );
}
