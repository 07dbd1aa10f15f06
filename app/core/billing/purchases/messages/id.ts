import type { Messages } from "~/platform/i18n/catalogue";

export const purchases: Messages["purchases"] = {
  offer: {
    title: { course: "Beli kursus ini", template: "Beli templat ini" },
    body: "Bayar sekali, miliki selamanya.",
    buy: (price) => `Beli seharga ${price}`,
    orPlan: (plan) => `atau dapatkan semuanya dengan ${plan}`,
    disputed: { title: "Pembelian ini ditangguhkan", body: "Pembayarannya sedang disanggah melalui bank Anda." },
    toLibrary: "Buka pustaka Anda",
  },
  buy: {
    otherCurrencies: "Bayar dengan mata uang lain",
    notOnSale: "Konten tersebut tidak dijual terpisah.",
    back: "Kembali",
  },
  library: {
    title: "Pustaka",
    empty: "Kursus dan templat yang Anda beli terpisah tersimpan di sini, beserta kuitansinya.",
    browse: "Jelajahi templat",
    boughtOn: "Dibeli pada",
    price: "Harga",
    refunded: "Dana dikembalikan",
    open: "Buka",
    receipt: "Kuitansi",
    noReceipt: "Tidak ada kuitansi untuk pembelian ini.",
    gone: "Konten ini sudah tidak ada di situs. Silakan hubungi kami.",
    status: {
      paid: "Milik Anda",
      pending: "Diproses",
      failed: "Pembayaran gagal",
      refunded: "Dana dikembalikan",
      disputed: "Ditangguhkan",
      chargedBack: "Berakhir",
    },
    explain: {
      paid: "Ini milik Anda selamanya, dengan atau tanpa paket.",
      pending:
        "Bank Anda sedang memproses pembayaran, yang bisa memakan waktu beberapa hari. Anda tidak perlu membayar lagi.",
      failed: "Pembayaran tidak berhasil, dan Anda tidak dikenai biaya.",
      refunded: "Dana telah dikembalikan, sehingga akses ke pembelian ini berakhir.",
      disputed: "Pembayaran sedang disanggah melalui bank Anda. Pembelian ini ditangguhkan hingga sanggahan selesai.",
      chargedBack: "Bank Anda menarik kembali pembayarannya, sehingga akses ke pembelian ini berakhir.",
    },
  },
  wareRestored: {
    subject: (title) => `Sengketa telah selesai (${title})`,
    body: (title) => `Sengketa pembayaran Anda telah selesai, dan “${title}” berlaku kembali.`,
  },
  notices: {
    paid: {
      subject: (title) => `“${title}” kini milik Anda`,
      body: (title) => `Terima kasih. “${title}” kini terbuka untuk Anda selamanya. Temukan di pustaka pada akun Anda.`,
      action: "Buka",
    },
    failed: {
      subject: (title) => `Pembayaran Anda untuk “${title}” gagal`,
      body: (title) => `Bank Anda tidak meneruskan pembayaran untuk “${title}”. Anda dapat mencoba lagi.`,
      action: "Coba lagi",
    },
    refunded: {
      subject: (title) => `Dana untuk “${title}” telah dikembalikan`,
      body: (title) =>
        `Dana Anda untuk “${title}” telah dikembalikan sepenuhnya, sehingga akses ke pembelian ini berakhir.`,
      action: "Buka pustaka Anda",
    },
    disputed: {
      subject: (title) => `Pembelian “${title}” ditangguhkan`,
      body: (title) =>
        `Pembayaran Anda untuk “${title}” sedang disanggah melalui bank. Pembelian ini ditangguhkan hingga sanggahan selesai.`,
      action: "Buka pustaka Anda",
    },
    restored: {
      subject: (title) => `“${title}” kembali menjadi milik Anda`,
      body: (title) => `Sanggahan atas pembayaran Anda telah selesai, dan “${title}” terbuka kembali untuk Anda.`,
      action: "Buka",
    },
  },
};
