const OWN = /^(DATABASE_URL|TEMPORAL_\w+|AWS_\w+|LEGAJO_(HOME|STORE_\w+|WEBHOOK_\w+|SMTP_\w+))$/;

/** A developer's own archive, keys and alert channels must never be what a test, a fault or a demonstration reaches. */
export function forgetOwnArchive() {
  for (const name of Object.keys(process.env)) if (OWN.test(name)) Reflect.deleteProperty(process.env, name);
}
