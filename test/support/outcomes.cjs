// What a `which` library gives for one call, sync and async. Also runs on Windows Node.
const summary = ({ name, message, code }) => ({ name, message, code });

module.exports = async function outcomes(which, name, options) {
  const promised = await which(name, options).catch(summary);
  try {
    return { sync: which.sync(name, options), promised };
  } catch (error) {
    return { sync: summary(error), promised };
  }
};
