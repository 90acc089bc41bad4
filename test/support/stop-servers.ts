export default async function stopServers() {
  await Reflect.get(globalThis, 'stopServers')();
}
