// Prints the numbers from 1 to N, for the workflow's job matrix.
const MOST_JOBS_IN_A_MATRIX = 256;

const [given = ''] = process.argv.slice(2);
const count = /^\d+$/.test(given.trim()) ? Number(given) : 0;
if (count < 1 || count > MOST_JOBS_IN_A_MATRIX) {
  console.error(
    `shards is ${JSON.stringify(given)}: give a whole number from 1 to ${MOST_JOBS_IN_A_MATRIX}, the most jobs that GitHub allows in a matrix.`,
  );
  process.exit(2);
}
console.log(JSON.stringify(Array.from({ length: count }, (_, index) => index + 1)));
