// The image has no curl. Exits with 0 when the server answers and reaches its database.
try {
  const url = `http://127.0.0.1:${process.env.PORT || 3000}/ready`;
  const { ok, status } = await fetch(url, { signal: AbortSignal.timeout(8_000) });
  if (!ok) throw new Error(`/ready answered ${status}`);
} catch (error) {
  console.error(error.cause?.message ?? error.message);
  process.exit(1);
}
