import type { Messages } from "~/platform/i18n/catalogue";

export const account: Messages["account"] = {
  back: "Kembali ke akun Anda",
  done: {
    emailChanged: "Alamat Anda telah diubah, dan perangkat Anda yang lain telah dikeluarkan.",
    deviceEnded: "Perangkat itu telah dikeluarkan.",
    othersEnded: "Perangkat Anda yang lain telah dikeluarkan.",
  },
  profile: {
    title: "Profil",
    name: "Nama (opsional)",
    language: "Bahasa",
    newsletter: "Kirimi saya kabar tentang artikel dan kursus baru",
    nameTooLong: (limit) => `Gunakan paling banyak ${limit} karakter.`,
  },
  devices: {
    title: "Perangkat yang sedang masuk",
    name: (browser, system) => `${browser} di ${system}`,
    unknown: "Browser tidak dikenal",
    current: "Perangkat ini",
    signedIn: (date) => `Masuk pada ${date}`,
    lastSeen: (time) => `Terakhir aktif ${time}`,
    endOne: (device) => `Keluar dari ${device}`,
    endOthers: "Keluar dari semua perangkat lain",
  },
  data: {
    title: "Data Anda",
    lead: "Ambil salinan semua yang kami simpan tentang Anda, atau hapus semuanya.",
    download: "Unduh data saya",
    delete: "Hapus akun saya",
  },
  verify: {
    title: "Pastikan bahwa ini Anda",
    lead: (email) =>
      `Untuk langkah ini, Anda perlu masuk lagi. Kami akan mengirim kode ke ${email}, lalu Anda dapat melanjutkan.`,
    submit: "Kirim kode lewat email",
  },
  email: {
    change: "Ubah alamat",
    title: "Ubah alamat email Anda",
    lead: (email) =>
      `Saat ini Anda masuk dan menerima tanda terima dengan ${email}. Kami akan mengirim kode ke alamat baru.`,
    label: "Alamat email baru",
    submit: "Kirim kode",
    sent: (email, validFor) =>
      `Kami telah mengirim kode ke ${email}. Kode berlaku satu kali, selama ${validFor} menit.`,
    effects:
      "Perangkat Anda yang lain akan dikeluarkan. Tim dan undangan yang masih berlaku ikut pindah ke alamat baru.",
    confirm: "Ubah alamat saya",
    startAgain: "Kirim kode baru, atau gunakan alamat lain",
    problems: {
      sameAddress: "Itu sudah menjadi alamat Anda.",
      ownerAddress:
        "Anda pemilik situs ini. Tambahkan dulu alamat baru ke owners di site.yaml, lalu mulai ulang situs.",
      tooMany: "Terlalu banyak permintaan kode.",
      taken: "Alamat itu sudah memiliki akun sendiri. Untuk memakainya di sini, masuk ke akun itu dan hapus dulu.",
    },
  },
  deletion: {
    title: "Hapus akun Anda",
    lead: (email) => `Akun ${email} akan langsung dihapus. Tindakan ini tidak dapat dibatalkan.`,
    heading: "Yang akan terjadi",
    consequences: {
      subscription:
        "Langganan Anda berakhir sekarang dan tidak diperpanjang. Dana untuk masa yang sudah dibayar tidak dikembalikan otomatis.",
      otherSubscription:
        "Salah satu langganan Anda bukan untuk paket situs ini, sehingga tetap berjalan. Batalkan dulu di halaman tagihan.",
      purchase: (title) => `Anda kehilangan “${title}” yang sudah Anda beli. Dananya tidak dikembalikan otomatis.`,
      complimentary: "Akses gratis Anda berakhir.",
      data: "Data diri, sesi masuk, kemajuan kursus, dan pesan tinjauan Anda dihapus. Akun baru dimulai dari kosong.",
      stripe: "Stripe menyimpan catatannya sendiri tentang Anda dan pembayaran Anda.",
    },
    refunds: (owner) => `Untuk meminta pengembalian dana, hubungi ${owner} sebelum menghapus akun.`,
    agree: "Saya mengerti bahwa ini tidak dapat dibatalkan",
    submit: "Hapus akun saya selamanya",
    keep: "Pertahankan akun saya",
    problems: {
      notAgreed: "Centang kotak untuk menghapus akun Anda.",
      owner: "Anda pemilik situs ini. Untuk menghapus akun ini, keluarkan dulu alamatnya dari owners di site.yaml.",
      busy: "Situs sedang sibuk, dan tidak ada yang dihapus. Silakan coba lagi dalam satu menit.",
    },
    doneTitle: "Akun Anda telah dihapus",
    done: "Langganan Anda, jika ada, sedang dibatalkan, dan konfirmasi akan dikirim lewat email. Anda boleh kembali kapan saja.",
    home: "Ke beranda",
  },
  mail: {
    code: {
      subject: (site) => `Konfirmasi alamat baru Anda di ${site}`,
      body: "Untuk memindahkan akun Anda ke alamat ini, ketik kode ini di halaman tempat Anda memintanya.",
      footnote: (validFor) =>
        `Kode berlaku satu kali, selama ${validFor} menit. Jika Anda tidak memintanya, abaikan email ini dan jangan berikan kode kepada siapa pun.`,
    },
    changed: {
      subject: (site) => `Alamat Anda di ${site} telah diubah`,
      body: (email) => `Akun Anda kini memakai ${email} untuk masuk dan menerima tanda terima.`,
      notYou: (owner) => `Jika bukan Anda yang melakukannya, segera hubungi ${owner}.`,
    },
    deleted: {
      subject: (site) => `Akun Anda di ${site} telah dihapus`,
      body: "Kami telah menghapus akun Anda dan sedang membatalkan langganannya, jika ada.",
      questions: (owner) => `Jika bukan Anda yang melakukannya, atau Anda ditagih lagi, hubungi ${owner}.`,
    },
  },
};
