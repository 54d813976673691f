// Runs one contestant, alone in this process: worker.js SUITE TASK ARGUMENTS_AS_JSON
const [suite, task, args] = process.argv.slice(2);
const { tasks } = await import(`./${suite}.js`);
console.log(JSON.stringify(await tasks[task](...JSON.parse(args))));
