// Labs that move from stored frames, and numeric answers that are checked on the page.
(() => {
  const dataOf = element => JSON.parse(element.querySelector("script").textContent);
  const make = (tag, ...children) => {
    const element = document.createElement(tag);
    element.append(...children);
    return element;
  };

  function startLab(lab) {
    const { controls, frames } = dataOf(lab);
    const inputs = [...lab.querySelectorAll("input, select")];
    const address = key => `${lab.dataset.frames}/${key.join("-")}.png`;
    const fetched = new Map();

    // The setting after control i goes to a stop. Only one that does not combine may be off its start.
    const after = (i, stop) =>
      controls.map((control, j) =>
        j === i ? stop : control.combines || controls[i].combines ? +inputs[j].value : control.start
      );

    function show(key) {
      key.forEach((stop, i) => {
        inputs[i].value = stop;
        if (controls[i].choice) return;
        inputs[i].setAttribute("aria-valuetext", controls[i].stops[stop]);
        inputs[i].previousElementSibling.textContent = controls[i].stops[stop];
      });
      const [numbers, message] = frames[key.join("-")];
      const rows = numbers.map(([name, value]) => make("div", make("span", name), make("b", value)));
      lab.querySelector("[role=status]").replaceChildren(...rows, message);
      lab.querySelector("img").src = address(key);
    }

    inputs.forEach((input, i) => {
      input.addEventListener("input", () => show(after(i, +input.value)));
      for (const event of ["focus", "pointerdown"]) {
        input.addEventListener(event, () => {
          for (const src of controls[i].stops.map((_, stop) => address(after(i, stop)))) {
            if (!fetched.has(src)) fetched.set(src, Object.assign(new Image(), { src }));
          }
        });
      }
    });
    const reset = () => show(controls.map(control => control.start));
    lab.querySelector("button").addEventListener("click", reset);
    reset();
  }

  // A decimal comma, a true minus sign and a simple fraction are all read.
  function readNumber(text) {
    const plain = text.replace(/\s/g, "").replace(/[−–]/g, "-").replace(/,/g, ".");
    const parts = plain.split("/").map(part => (part ? Number(part) : NaN));
    return parts.length > 2 ? NaN : parts[0] / (parts[1] ?? 1);
  }

  function judge(answer, given) {
    const wrongIn = (wanted, tolerance = answer.tolerance) => {
      const noise = 1e-9 * Math.max(...wanted.map(Math.abs)) + 1e-12;
      const differs = (value, i) => Math.abs(given[i] - value) > tolerance * Math.abs(value) + noise;
      return wanted.flatMap((value, i) => (differs(value, i) ? [i + 1] : []));
    };
    if (!given.every(Number.isFinite)) return ["", "Put a number in each box, with no unit."];
    const wrong = wrongIn(answer.values);
    if (!wrong.length) return ["right", "✓ Correct."];
    const known = answer.mistakes.find(([, values]) => !wrongIn(values).length);
    let advice = "That is not the value. Check each step, or open a hint.";
    if (known) advice = known[0];
    else if (given.length > 1) advice = `Look again at the boxes: ${wrong.join(", ")}.`;
    else if (!wrongIn(answer.values, 0.03).length) advice = "Close. Keep more digits on the way.";
    return ["wrong", `✗ Not yet. ${advice}`];
  }

  function startAnswer(form) {
    const status = form.querySelector("[role=status]");
    form.addEventListener("submit", event => {
      event.preventDefault();
      const given = [...form.querySelectorAll("input")].map(input => readNumber(input.value));
      [status.className, status.textContent] = judge(dataOf(form), given);
    });
  }

  // Or a line could begin with the full stop that follows a formula.
  function keepPunctuation(formula) {
    const [marks] = formula.nextSibling?.nodeValue?.match(/^[.,;:?)]+/) ?? [];
    if (marks) formula.append(formula.nextSibling.splitText(marks.length).previousSibling);
  }

  // A line breaks neither inside 20 000 nor before its unit.
  function keepNumbers(paragraph) {
    for (const text of [...paragraph.childNodes].filter(node => node.nodeType === Node.TEXT_NODE)) {
      text.data = text.data.replace(/(\d) (?=\d{3}\b|kN|[MG]Pa|mm?\b|%|°C)/g, "$1\u00a0");
    }
  }

  // What scrolls sideways must be within reach of the keyboard.
  function focusScrollers(event) {
    const within = event?.type === "toggle" ? event.target : document.body;
    const long = [...within.querySelectorAll("p > span.math")].filter(
      formula => formula.offsetWidth > formula.parentElement.clientWidth
    );
    long.forEach(formula => formula.classList.add("course-wide"));
    const wide = [...within.querySelectorAll("div, pre, .course-wide")].filter(
      element => element.scrollWidth > element.clientWidth
    );
    for (const element of wide.filter(each => getComputedStyle(each).overflowX === "auto")) {
      element.tabIndex = 0;
    }
  }

  window.addEventListener("resize", focusScrollers);
  document.addEventListener("toggle", event => event.target.open && focusScrollers(event), true);
  document.addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll(".course-lab").forEach(startLab);
    document.querySelectorAll(".course-answer").forEach(startAnswer);
    document.querySelectorAll("span.math").forEach(keepPunctuation);
    document.querySelectorAll("article p").forEach(keepNumbers);
  });
  window.addEventListener("load", () =>
    Promise.resolve(window.MathJax?.startup?.promise).then(focusScrollers)
  );
})();
