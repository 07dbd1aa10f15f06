import { createSocket } from "node:dgram";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { runDues, startSite } from "../../../testing/site";

const [SERVER_FAILURE, NO_SUCH_NAME] = [2, 3];

/** A name server on loopback that knows only TXT records. Without a zone it fails. */
async function startNameServer() {
  const socket = createSocket("udp4").on("message", (query, { port, address }) => {
    const labels = [];
    let at = 12;
    for (; query[at] > 0; at += query[at] + 1) labels.push(query.toString("latin1", at + 1, at + 1 + query[at]));
    const records = server.zone?.[labels.join(".").toLowerCase()] ?? [];
    const outcome = server.zone ? (records.length > 0 ? 0 : NO_SUCH_NAME) : SERVER_FAILURE;
    const header = Buffer.from([query[0], query[1], 0x81, 0x80 | outcome, 0, 1, 0, records.length, 0, 0, 0, 0]);
    const answers = records.flatMap((text) => [
      Buffer.from([0xc0, 12, 0, 16, 0, 1, 0, 0, 0, 0, 0, text.length + 1, text.length]),
      Buffer.from(text),
    ]);
    socket.send(Buffer.concat([header, query.subarray(12, at + 5), ...answers]), port, address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  onTestFinished(() => void socket.close());
  const server = { address: `127.0.0.1:${socket.address().port}`, zone: null };
  return server;
}

test("dues doctor checks SPF and DMARC for the sender's domain, and says so when it cannot look them up", async () => {
  const site = await startSite();
  const server = await startNameServer();
  const findingsIn = ({ stdout }) => stdout.match(/^\w+ +SPF and DMARC.*/gm).join("\n");
  async function findingsWith(zone) {
    server.zone = zone;
    const environment = { ...site.environment, MAIL_FROM: "News <hello@news.shop.test>", DNS_SERVERS: server.address };
    return findingsIn(await runDues(["doctor", "--site", site.dir], environment));
  }
  const spf = "v=spf1 include:provider.test ~all";

  expect(await findingsWith({ "news.shop.test": ["other=1", spf], "_dmarc.shop.test": ["v=DMARC1; p=none"] })).toMatch(
    /^ok /,
  );
  expect(await findingsWith({})).toMatch(/news.shop.test has no SPF record.*\n.*has no DMARC record/);
  expect(await findingsWith({ "news.shop.test": [spf, spf], "_dmarc.news.shop.test": ["v=DMARC1; sp=none"] })).toMatch(
    /several SPF records.*\n.*has no policy/,
  );
  expect(await findingsWith({ "news.shop.test": ["v=spf1 +all"] })).toContain("lets anyone send");
  expect(await findingsWith(null)).toMatch(/^warning.*SPF could not be looked up.*\n.*DMARC could not be looked up/);
  expect(findingsIn(await site.dues("doctor"))).toContain(
    "cannot be looked up for example.com, which is a placeholder",
  );
});
