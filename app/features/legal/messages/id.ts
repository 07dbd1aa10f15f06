import type { Messages } from "~/platform/i18n/catalogue";

export const legal: Messages["legal"] = {
  forms: {
    cancel: {
      link: "Batalkan kontrak di sini",
      title: "Batalkan kontrak",
      lead: "Anda tidak perlu masuk. Isi alamat email akun Anda, dan kami segera mengirim konfirmasi ke sana.",
      submit: "Batalkan sekarang",
      statement: "Dengan ini saya membatalkan kontrak saya.",
      received: "Pembatalan Anda telah diterima",
      subject: (site) => `${site} telah menerima pembatalan Anda`,
      undo: "Urungkan pembatalan",
    },
    withdraw: {
      link: "Tarik diri dari kontrak di sini",
      title: "Tarik diri dari kontrak",
      lead: "Anda tidak perlu masuk atau memberi alasan. Isi alamat email akun Anda. Jika Anda membeli beberapa hal, sebutkan yang Anda maksud.",
      submit: "Konfirmasi penarikan diri",
      statement: "Dengan ini saya menarik diri dari kontrak saya.",
      received: "Penarikan diri Anda telah diterima",
      subject: (site) => `${site} telah menerima penarikan diri Anda`,
      undo: "Urungkan penarikan diri",
    },
  },
  fields: {
    declaration: "Pernyataan",
    received: "Diterima",
    name: "Nama",
    email: "Alamat email",
    contract: "Paket atau pembelian",
    optional: "(opsional)",
    type: "Jenis pembatalan",
    ordinary: "Biasa",
    extraordinary: "Luar biasa, karena alasan penting",
    reason: "Alasan",
    reasonIfExtraordinary: "Alasan, jika luar biasa",
    endDate: "Berakhir",
    endDateOrEarliest: "Tanggal berakhir (kosongkan untuk secepat mungkin)",
    earliest: "Secepat mungkin",
  },
  faults: {
    name: "Masukkan nama Anda.",
    email: "Masukkan alamat email seperti nama@example.com.",
    endDate: "Masukkan tanggal seperti 2030-12-31, atau kosongkan.",
    tooLong: "Ini terlalu panjang. Mohon persingkat.",
  },
  receipt: {
    mailed: "Konfirmasi sedang dikirim ke alamat di bawah. Isinya menjelaskan langkah berikutnya.",
    overLimit: (seller) =>
      `Formulir ini baru saja dipakai sangat sering. Jika pernyataan Anda mengakhiri kontrak yang berjalan untuk alamat ini, pernyataan itu tetap berlaku dan konfirmasi sedang dikirim. Jika tidak ada yang tiba, pernyataan itu tidak tersimpan: mohon kirimkan ke ${seller}.`,
    save: "Simpan sebagai berkas",
    print: "Anda juga dapat mencetak halaman ini.",
  },
  mail: {
    received: "Kami telah menerima pernyataan ini.",
    stopped: (plan, date) =>
      `${plan} tidak akan diperpanjang, dan berakhir pada ${date}. Waktu yang sudah dibayar tetap milik Anda.`,
    withdrawn: (title, date) =>
      `${title} berakhir terhitung sejak ${date}. Kami akan mengembalikan dana yang menjadi hak Anda dalam 14 hari, dan saat itu akses Anda berakhir.`,
    earlyEnd: (date) =>
      `Jika hukum konsumen Jerman berlaku bagi Anda, kontrak berakhir lebih awal, pada ${date}, dan sisanya kami kembalikan. Kami akan mengonfirmasinya.`,
    reviewed: "Kami akan meninjau permintaan Anda selebihnya, lalu menghubungi Anda.",
    unmatched:
      "Kami tidak menemukan kontrak yang berjalan untuk alamat ini, jadi kami akan memeriksanya sendiri. Jika akun Anda memakai alamat lain, mohon isi formulir lagi dengan alamat itu.",
    notYou: "Jika ini bukan Anda, atau Anda berubah pikiran, Anda dapat mengurungkannya.",
    ignore: "Jika ini bukan Anda, Anda tidak perlu melakukan apa pun.",
    refunded: {
      subject: (site) => `Pengembalian dana dari ${site}`,
      body: (money, plan) =>
        `Kami telah mengembalikan ${money} untuk ${plan} ke metode pembayaran Anda. Dana dapat tiba dalam beberapa hari.`,
    },
  },
  undo: {
    possible: "Kontrak Anda lalu berjalan seperti semula, dan paket diperpanjang seperti biasa.",
    submit: "Pertahankan kontrak saya",
    undone: "Sudah diurungkan. Kontrak Anda berjalan seperti semula.",
    tooLate: "Ini tidak dapat diurungkan lagi, karena kontrak telah berakhir atau dananya telah dikembalikan.",
  },
  terms: {
    once: (money) =>
      `Anda membayar ${money} satu kali, termasuk pajak dan sebelum diskon, dan mendapat akses setelah pembayaran diterima.`,
    ware: (money) => `Anda membayar ${money} satu kali, termasuk pajak. Pesanan diberikan setelah pembayaran diterima.`,
    recurring: {
      month: (money) =>
        `Anda membayar ${money} per bulan di muka, termasuk pajak dan sebelum diskon. Akses dimulai segera. Paket berlaku satu bulan dan diperpanjang otomatis sampai Anda membatalkannya.`,
      year: (money) =>
        `Anda membayar ${money} per tahun di muka, termasuk pajak dan sebelum diskon. Akses dimulai segera. Paket berlaku satu tahun dan diperpanjang otomatis sampai Anda membatalkannya.`,
    },
    trial: (count, money, date) =>
      `Gratis selama ${count} hari. Jika tidak dibatalkan sebelumnya, ${money} lalu ditagih: pada ${date}, bila Anda memesan hari ini.`,
    deferral: (money, date) =>
      `Masa akses yang sudah Anda miliki tidak ditagih. Jika tidak dibatalkan sebelumnya, ${money} ditagih pada ${date}, bila Anda memesan hari ini.`,
    approval: "Dengan kartu India, bank Anda akan meminta persetujuan untuk setiap perpanjangan.",
    cancelling: (url) =>
      `Anda dapat membatalkan kapan saja, untuk akhir periode yang dibayar, di ${url} atau di halaman tagihan.`,
    notice: "Konsumen di Jerman dapat mengakhirinya dengan pemberitahuan satu bulan setelah tahun pertama.",
    withdrawal: (count, url) =>
      `Konsumen di Uni Eropa dan Britania Raya dapat menarik diri dalam ${count} hari di ${url} tanpa alasan.`,
    proRata: "Anda meminta kami memulai segera, lalu hanya membayar waktu sampai penarikan diri.",
    waiver: "Saya setuju unduhan diberikan segera, dan saya tahu bahwa dengan itu hak saya untuk menarik diri hilang.",
    order: "Dengan tombol ini Anda membuat pesanan yang wajib dibayar.",
  },
  reminders: {
    periodic: {
      subject: ({ site }) => `Pengingat keanggotaan Anda di ${site}`,
      body: ({ plan, price, date }) =>
        `${plan} diperpanjang otomatis sampai Anda membatalkannya. Harganya ${price}, sebelum diskon, dan perpanjangan berikutnya pada ${date}.`,
    },
    approval: {
      subject: ({ site }) => `Pembayaran berikutnya ke ${site} mungkin perlu persetujuan Anda`,
      body: ({ plan, price, date }) =>
        `${plan} diperpanjang pada ${date} seharga ${price}, sebelum diskon. Jika kartu Anda dari India, bank akan meminta persetujuan Anda, dan pembayaran gagal tanpanya.`,
    },
    howToCancel: (url) => `Anda dapat membatalkan kapan saja, tanpa masuk, di ${url}`,
  },
  seller: {
    title: "Informasi penjual",
    sample: "Informasi ini hanya contoh. Penjual ini tidak ada.",
    onRequest: "Kami memberikannya segera atas permintaan.",
    labels: {
      name: "Penjual",
      representative: "Diwakili oleh, dan penanggung jawab konten",
      address: "Alamat",
      phone: "Telepon",
      email: "Email",
      register: "Pendaftaran usaha",
      vatId: "Nomor pajak",
    },
  },
  keptAsProof: (years) =>
    `Sebagai bukti, kami menyimpan ketentuan yang Anda setujui, serta setiap pembatalan atau penarikan diri beserta nama dan alamat Anda, hingga ${years} tahun.`,
};
