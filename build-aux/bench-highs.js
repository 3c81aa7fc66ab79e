// Solves an LP file with the npm package highs, for build-aux/bench.
// Usage: node bench-highs.js PACKAGE_FOLDER MODEL.lp SECONDS SEED
// Prints a JSON line for each better solution and one at the end, as lotwright-cli solve does.
"use strict";

const fs = require("fs");

/** @param {{event: string, cost?: number, bound?: number, plans: number}} line */
function print(line) {
  fs.writeSync(1, JSON.stringify(line) + "\n");
}

async function main() {
  const [folder, path, seconds, seed] = process.argv.slice(2);
  const highs = await require(folder)();
  const model = highs.createModel({ format: "lp", data: fs.readFileSync(path, "utf8") });
  let plans = 0;

  model.options.set({
    output_flag: false,
    time_limit: Math.max(Number(seconds) - process.uptime(), 0.01),
    random_seed: Number(seed),
  });
  model.run({
    [highs.constants.callbackType.mipImprovingSolution]({ data }) {
      plans += 1;
      print({ event: "progress", cost: data.objective_function_value, bound: data.mip_dual_bound, plans });
    },
  });
  print({
    event: "done",
    cost: plans > 0 ? model.getObjectiveValue() : undefined,
    bound: model.info.get("mip_dual_bound"),
    plans,
  });
}

main();
