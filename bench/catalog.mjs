// A whole catalog run through the server: 200 PostgreSQL tables of 30 columns and 1,000 rows, sampled, classified and stored.
// Usage: node bench/catalog.mjs [TABLES]
