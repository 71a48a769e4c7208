const report = JSON.parse(document.getElementById("data").textContent);

showField(report.field);
showCutouts(report.field, showGains(report));
showTerms(report);
showScreens(report);
showResiduals(report);
showSolver(report);
showOutliers(report);
showFlux(report);

document.querySelector("nav").append(
  element("a", { href: "#verdict" }, "Verdict"),
  ...[...document.querySelectorAll("section[data-label]:not([hidden])")]
    .map(section => element("a", { href: `#${section.id}` }, section.dataset.label)));
