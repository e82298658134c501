// The page of one chart. It holds the data and the form, and keeps the address and the sheet in step with them.

import { element } from "../viewer/elements.js";
import { addressOf, writeAddress } from "./address.js";
import { Choices } from "./choices.js";
import { DataPanel } from "./data-panel.js";
import { Downloads, save } from "./downloads.js";
import { Form } from "./form.js";
import { areEqual, fromChartFile, toChartFile, variablesIn } from "./options.js";
import { recall } from "./own-data.js";
import { getFile, Previews } from "./server.js";
import { Stage } from "./stage.js";
import { isNamedBy } from "./table.js";
import { sentence } from "./wording.js";

/** Half-typed values are mostly wrong, so a refusal waits to see whether the typing goes on. */
const REFUSAL_DELAY_MS = 350;

export class Studio {
  #description;
  #form;
  #choices;
  #panel = null;
  #downloads = new Downloads((ending) => this.#download(ending));
  #stage;
  #previews;
  #examples;
  #data = null;
  /** The fingerprint of data that the address asks for, and that this tab does not have. */
  #lost = null;
  /** The example that the options began as, if any. */
  #example = null;
  #lastChanged = null;
  #refusing;

  constructor(description) {
    this.#description = description;
    this.chart = description.chart;
    this.title = `${description.title} · abaques`;
    this.takesData = Boolean(description.data);
    this.#form = new Form(description, (name) => this.#onField(name));
    this.#choices = new Choices(description);
    this.#stage = new Stage(this.#downloads.root, (values) => this.#onRuler(values));
    this.#previews = new Previews(this.chart, (reply) => this.#onReply(reply));
    if (this.takesData) {
      this.#panel = new DataPanel(description, {
        takeData: (data, edit) => this.takeData(data, edit),
        setRole: (column, role) => this.#setRole(column, role),
        settle: (options) => this.#settle(options),
      });
    }
    const controls = element("div", { class: "controls" }, this.#stage.reminder, this.#panel?.root, this.#form.root);
    this.root = element("div", { class: "studio" }, this.#heading(), controls, this.#stage.root);
  }

  /** Shows what an address asks for. `inHand` are data that the user has brought from the gallery. */
  open(address, inHand) {
    const { examples, fields } = this.#description;
    const named = (name) => examples.find((example) => example.name === name);
    const example = address.options ? named(address.data) : (named(address.example) ?? examples[0]);
    this.#example = example ?? null;
    this.#examples.value = example?.name ?? "";
    this.#data = example?.upload ? { ...example.upload, example: example.name } : null;
    if (address.fingerprint) {
      this.#data = recall(address.key);
    }
    this.#lost = this.#data ? null : address.fingerprint;
    const options = address.options ?? fromChartFile(fields, example.options);
    const isBrought = inHand && this.takesData && !address.options && !example.isBlank;
    this.#panel?.tell(null);
    if (isBrought) {
      this.#replaceData(inHand, options);
    }
    const passedOver = this.#choices.adopt(isBrought ? (inHand.readings ?? []) : [], options);
    if (passedOver.length) {
      this.#panel.tell("This chart does not take", passedOver);
    }
    this.#form.write(options);
    this.#lastChanged = null;
    this.#update(false);
  }

  /** Gives the user's data, with the way in which they are read, for the next chart. */
  close() {
    this.#previews.stop();
    clearTimeout(this.#refusing);
    return this.#data?.key ? { ...this.#data, readings: this.#choices.readings(this.#form.read()) } : null;
  }

  /** `edit` is a kindOfEdit. */
  takeData(data, edit = "another") {
    const options = this.#form.read();
    if (edit === "another") {
      this.#replaceData(data, options);
    } else {
      this.#data = data;
      this.#clear(edit === "header" ? this.#choices.named("reading") : [], options, "Cleared with the last header");
    }
    this.#form.write(options);
    this.#lastChanged = null;
    this.#update(edit === "another");
  }

  complain(message) {
    this.#stage.complain(message);
  }

  #heading() {
    const { title, summary, examples } = this.#description;
    const entries = examples.map(({ name, about }) => element("option", { value: name }, about));
    const onchange = () => location.assign(addressOf(this.chart, this.#examples.value));
    const prompt = element("option", { value: "", disabled: true }, "Open an example…");
    this.#examples = element("select", { id: "examples", onchange }, prompt, entries);
    const goDown = () => this.root.querySelector(".controls").scrollIntoView();
    const below = this.takesData ? "Your data and options ↓" : "Your figures and options ↓";
    return element(
      "div",
      { class: "heading" },
      element("a", { href: "#" }, "← All charts"),
      element("h1", { tabindex: -1 }, title),
      element("p", {}, summary),
      element("div", { class: "pair" }, element("label", { for: "examples" }, "Example"), this.#examples),
      element("button", { type: "button", class: "jump", onclick: goDown }, below),
    );
  }

  /** What was said of the last table, or by the example, must not be printed as if it were true of this one. */
  #replaceData(data, options) {
    const choices = this.#choices;
    const last = this.#data?.fingerprint ?? this.#lost;
    this.#panel.tell(null);
    if (!last) {
      choices.leaveExample(this.#example, options);
    }
    if (!last || last !== data?.fingerprint) {
      // What was set on blank paper is meant for the table to come.
      const hadTable = this.#data || this.#lost;
      this.#clear(hadTable ? choices.named("reading", "subject") : [], options, "Cleared with the last table");
      choices.adopt([], options);
    }
    [this.#data, this.#lost, this.#example] = [data, null, null];
    this.#examples.value = "";
  }

  /** Takes options away, says so, and offers them back. */
  #clear(names, options, lead) {
    const cleared = names
      .filter((name) => options.get(name)?.length)
      .map((name) => this.#choices.choice(name, options));
    for (const { name } of cleared) {
      options.delete(name);
    }
    const restore = () =>
      this.#change(new Map([...this.#form.read(), ...cleared.map((each) => [each.name, each.texts])]));
    if (cleared.length) {
      this.#panel.tell(lead, cleared, restore);
    }
  }

  #clearOutdated(changed, options) {
    this.#clear(this.#choices.outdatedBy(changed), options, "Cleared, since the column or the sheet is another");
  }

  #onField(name) {
    const options = this.#form.read();
    const { kind } = this.#description.fields.find((field) => field.name === name);
    if (kind === "formula" && this.#example?.options[name]) {
      this.#forgetFormula(name, options);
    }
    if (this.#choices.outdatedBy([name]).length) {
      this.#clearOutdated([name], options);
      this.#form.write(options);
    }
    // Back undoes all that was typed into one field, and not a letter at a time.
    this.#update(name !== this.#lastChanged);
    this.#lastChanged = name;
  }

  /** The example's title goes with its formula, and so does whatever it said of a variable that has gone. */
  #forgetFormula(name, options) {
    const kept = variablesIn(options.get(name)?.[0] ?? "");
    const gone = variablesIn(this.#example.options[name]).filter((variable) => !kept.includes(variable));
    const examples = this.#choices.ofExample(this.#example, options);
    for (const [other, texts] of options) {
      const isOutdated = other === "title" || variablesIn(texts.join(" ")).some((each) => gone.includes(each));
      if (isOutdated && examples.includes(other)) {
        options.delete(other);
      }
    }
    this.#form.write(options);
  }

  #change(options, cause = null) {
    this.#form.write(options);
    this.#update(cause === null || cause !== this.#lastChanged);
    this.#lastChanged = cause;
  }

  #setRole(column, role) {
    const { fields, roles } = this.#description;
    const options = this.#form.read();
    const status = options.get("status_column");
    for (const { name } of roles) {
      const others = (options.get(name) ?? []).filter((text) => !isNamedBy(column, text));
      const isRepeated = fields.find((field) => field.name === name).repeat === "many";
      options.set(name, name === role ? [...(isRepeated ? others : []), column.handle] : others);
    }
    const wasStatus = column.role === "status";
    const isStatus = role === "status_column";
    const hasMoved = wasStatus ? !isStatus : !areEqual(status, options.get("status_column"));
    this.#clearOutdated(hasMoved ? ["status_column"] : [], options);
    this.#change(options);
  }

  /** Takes up one of the readings of a table in doubt. A null takes an option away. */
  #settle(chosen) {
    const options = this.#form.read();
    const given = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== null));
    const settled = fromChartFile(this.#description.fields, given);
    const changed = Object.keys(chosen).filter((name) => !areEqual(options.get(name), settled.get(name)));
    this.#clearOutdated(changed, options);
    for (const name of Object.keys(chosen)) {
      options.delete(name);
    }
    this.#change(new Map([...options, ...settled]));
  }

  /** The sheet then draws the reading, so that it is on the printed page too. */
  #onRuler(values) {
    const at = this.#description.fields.filter((field) => field.name === "at" && field.repeat === "named");
    const options = this.#form.read();
    const moved = new Map([...options, ...fromChartFile(at, { at: values })]);
    if (!areEqual(options.get("at")?.toSorted(), moved.get("at")?.toSorted())) {
      this.#change(moved, "ruler");
    }
  }

  #update(isNewEntry) {
    clearTimeout(this.#refusing);
    const data = this.#lost ? { fingerprint: this.#lost } : this.#data;
    writeAddress(this.#description, this.#form.read(), data, isNewEntry);
    this.#panel?.showData(this.#data, Boolean(this.#lost));
    this.#stage.showWaiting();
    this.#previews.request(this.#body());
  }

  #body() {
    const body = toChartFile(this.#description.fields, this.#form.read());
    return this.#data ? { ...body, upload: { name: this.#data.name, base64: this.#data.base64 } } : body;
  }

  #onReply(reply) {
    if (reply.error) {
      this.#downloads.disable();
      this.#refusing = setTimeout(() => this.#showRefusal(reply), REFUSAL_DELAY_MS);
      return;
    }
    this.#form.showError(null);
    this.#panel?.showProblem(null);
    this.#panel?.showTable(reply.table, this.#form.read());
    this.#downloads.show(reply.recipes, this.#data);
    this.#stage.show(reply);
  }

  #showRefusal(reply) {
    const { data, roles } = this.#description;
    const isDoubt = reply.readings?.length > 0;
    const cause = isDoubt ? reply.cause : reply.error;
    const message = sentence(cause.replace(`${this.#data?.name}: `, ""));
    const dataOptions = [data?.name, "upload", ...roles.map((role) => role.name)];
    const isOfData = this.takesData && (isDoubt || dataOptions.includes(reply.option));
    const field = this.#form.showError(isOfData ? null : reply.option, message);
    const problem = this.#panel?.showProblem(isOfData ? message : null, reply.readings);
    this.#panel?.showTable(reply.table, this.#form.read(), reply.readings);
    this.#stage.showRefusal(isDoubt ? "There is a question about your data." : message, isOfData ? problem : field);
  }

  #download(ending) {
    getFile(this.chart, ending, this.#body()).then(save, (failure) => this.complain(sentence(failure.message)));
  }
}
