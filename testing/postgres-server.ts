import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { freePort } from "./process";

const DEBIAN_VERSIONS = "/usr/lib/postgresql";

function programFolder() {
  const debian = existsSync(DEBIAN_VERSIONS)
    ? readdirSync(DEBIAN_VERSIONS).map((version) => join(DEBIAN_VERSIONS, version, "bin"))
    : [];
  const folder = [...debian, ...(process.env.PATH ?? "").split(delimiter)].find((dir) =>
    existsSync(join(dir, "initdb")),
  );
  if (!folder)
    throw new Error("PostgreSQL's initdb was not found. Install the postgresql package, or put its programs on PATH.");
  return folder;
}

/** PostgreSQL refuses to run as root. */
function unprivileged(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (kind: string) => Number(execFileSync("id", [kind, "postgres"], { encoding: "utf8" }));
  return { uid: idOf("-u"), gid: idOf("-g") };
}

/** A real server on loopback, in a temporary folder. */
export async function startPostgres() {
  const [programs, user, port] = [programFolder(), unprivileged(), await freePort()];
  const dir = mkdtempSync(join(tmpdir(), "dues-postgres-"));
  if (user) chownSync(dir, user.uid, user.gid);
  const run = (program: string, ...args: string[]) =>
    execFileSync(join(programs, program), ["-D", join(dir, "data"), ...args], { ...user, cwd: dir, stdio: "ignore" });
  // Without fsync a commit still survives the server's death, though not the machine's.
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off -c max_connections=200`;
  const start = () => run("pg_ctl", "-w", "-l", join(dir, "log"), "-o", options, "start");
  const crash = () => run("pg_ctl", "-w", "-m", "immediate", "stop");

  run("initdb", "--no-sync", "--auth=trust", "--username=dues", "--encoding=UTF8", "--locale=C.UTF-8");
  start();
  return {
    url: `postgres://dues@127.0.0.1:${port}/postgres`,
    start,
    crash,
    remove() {
      crash();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}
