export default {
  slot: 'stall',
  name: 'faulty',
  help: 'fails at its first decision',
  create: () => () => {
    throw new Error('on purpose');
  },
};
