export const style = `
* { box-sizing: border-box; }
body { margin: 0; background: #f6f7f9; color: #1c2430; font: 15px/1.5 Helvetica, Arial, 'Liberation Sans', sans-serif; }
main { max-width: 1080px; margin: 0 auto; padding: 28px 20px 48px; }
h1 { margin: 0; color: #5b6573; font-size: 13px; font-weight: 600; letter-spacing: .04em; }
h2 { margin: 0 0 4px; font-size: 18px; }
h3 { margin: 24px 0 8px; font-size: 15px; }
p, li, label, figcaption { overflow-wrap: anywhere; }
.verdict { margin: 8px 0; font-size: 22px; font-weight: 600; line-height: 1.35; }
.verdict.long { font-size: 17px; }
.help { margin: 0 0 12px; color: #5b6573; font-size: 13.5px; }
.key { margin: 10px 0 0; columns: 24em; column-gap: 28px; color: #5b6573; font-size: 13px; }
.key div { padding-bottom: 3px; break-inside: avoid; }
.key dt, .key dd { display: inline; margin: 0; }
.key dt { color: #1c2430; font-weight: 600; }
.key dt::after { content: ":"; }
ul { margin: 10px 0; padding: 8px 12px 8px 30px; max-height: 14em; overflow: auto; border-left: 3px solid #0072b2; background: #eaf3f9; font-size: 13.5px; }
ul.failures { border-color: #d55e00; background: #fcefe6; }
ul.story { max-height: none; }
pre { margin: 10px 0; padding: 8px 12px; overflow: auto; background: #f6f7f9; font-size: 13px; }
summary { padding: 4px 0; cursor: pointer; overflow-wrap: anywhere; }
.small-figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(310px, 100%), 1fr)); gap: 18px; }
.small-figures figure { width: 100%; margin: 0; }
section { margin-top: 18px; padding: 18px 22px; border: 1px solid #e4e7ec; border-radius: 8px; background: #fff; }
.scroll { max-height: 560px; overflow: auto; }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 10px; border-bottom: 1px solid #eceef1; text-align: left; }
td:not(.number) { width: max-content; max-width: 64ch; overflow-wrap: break-word; }
[aria-label^="Each"] td { white-space: nowrap; max-width: none; }
th { position: sticky; top: 0; border-bottom-color: #5b6573; background: #fff; vertical-align: bottom; }
th button { padding: 0; border: 0; background: none; color: inherit; font-weight: 600; text-align: inherit; }
th[aria-sort=ascending] button::after { content: "\\a0↑"; }
th[aria-sort=descending] button::after { content: "\\a0↓"; }
tbody tr:hover { background: #f6f7f9; }
.number { text-align: right; }
td.number { white-space: nowrap; }
td small { color: #5b6573; }
.alarming { color: #a84300; font-weight: 600; }
button, select, input { font: inherit; color: inherit; }
button { cursor: pointer; }
.actions button, .controls button, select, input[type=number] { padding: 3px 10px; border: 1px solid #c9ced6; border-radius: 5px; background: #fff; }
.actions button:hover, .controls button:hover { border-color: #0072b2; color: #0072b2; }
select { max-width: min(46ch, 60vw); }
input[type=number] { width: 7.5em; }
.actions, .controls { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 14px; font-size: 13px; }
.actions { justify-content: flex-end; gap: 8px; margin-top: 8px; }
.controls { margin-bottom: 10px; }
.controls label { display: flex; align-items: center; gap: 6px; }
.boxes { max-height: 7.5em; overflow: auto; }
figure { max-width: 900px; margin: 0 auto; }
figure + div, figure + figure, div + figure { margin-top: 14px; }
figcaption { flex: 1 1 12em; color: #5b6573; }
.drawing { position: relative; }
.drawing svg { display: block; width: 100%; height: auto; }
#timelines .drawing { cursor: crosshair; user-select: none; touch-action: pan-y; }
.brush { position: absolute; top: 0; bottom: 0; background: #0072b226; pointer-events: none; }
@media (min-width: 1500px) {
  main:has(.pair) { max-width: 1760px; }
  .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 18px; }
  .pair > div { min-width: 0; }
  .pair section { height: calc(100% - 18px); }
  .pair h3 { margin-top: 0; }
}
@media print { body { background: #fff; } .controls, .actions button { display: none; } .scroll { max-height: none; } figure { break-inside: avoid; } }
`;
