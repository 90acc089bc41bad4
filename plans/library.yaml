# The preservation plan of the library profile (SIPREDI_SGCB).
#
# The first rule that matches a file decides: keep, normalize (to tiff, wav, ffv1 or pdfa), manual or refuse.
# A conversion never replaces the delivered file. An encrypted or damaged file is never converted: it becomes manual.
#
# A rule is for masters, unless it names a role. Other files (derivatives, thumbnails, raws, subtitles, control
# files, colour cards) are kept as delivered. A master that no rule matches is kept, and flagged as outside the plan.
#
# Under "when", all that is stated must hold: role, puid (PRONOM), medium, compression, colourSpace, container,
# soundCodec, videoCodec, losslessVideo. A list asks that every page or track has one of its values, and
# { some: [...] } that at least one has.
#
# To differ from this plan, write one that extends it. Its rules are tried first:
#
#   name: keep-my-mp3
#   version: 1
#   extends: library
#   derivatives: [jpeg, thumbnail, mp4]
#   rules:
#     - description: MP3 masters, as agreed with the depositor
#       when: { puid: fmt/134 }
#       action: keep
#       risk: medium

name: library
version: 1
description: What the SIPREDI_SGCB norm keeps as delivered, and what it converts.

# Made for masters that came without them: jpeg and thumbnail for images, mp4 for video.
derivatives: []

rules:
  # ---- Images ----

  # Every program decodes this compression differently, so a person has to judge the result.
  - description: TIFF with old-style JPEG
    when:
      puid: &tiff
        - fmt/353 # TIFF
        - fmt/9 # TIFF 5
        - fmt/10 # TIFF 6
        - fmt/1917 # BigTIFF
        - x-fmt/399 # Exif (Uncompressed) 2.0
        - x-fmt/388 # Exif (Uncompressed) 2.1
        - x-fmt/387 # Exif (Uncompressed) 2.2
      compression: { some: [old-jpeg] }
    action: manual
    to: TIFF
    risk: high

  - description: TIFF with a palette
    when:
      puid: *tiff
      colourSpace: { some: [PaletteColor] }
    action: normalize
    to: tiff
    risk: medium

  # CCITT compression exists for bitonal images only.
  - description: TIFF, uncompressed or with LZW, CCITT G3 or G4
    when:
      puid: *tiff
      compression: [none, lzw, ccitt-g3, ccitt-g4]
    action: keep
    risk: low

  - description: TIFF with JPEG, ZIP or another compression
    when:
      puid: *tiff
      medium: image
    action: normalize
    to: tiff
    risk: medium

  - description: JPEG 2000, PNG, GIF and BMP
    when:
      puid:
        - x-fmt/392 # JP2 (JPEG 2000 part 1)
        - fmt/151 # JPX (JPEG 2000 part 2)
        - fmt/1794 # JPEG 2000 Codestream
        - fmt/11 # Portable Network Graphics 1.0
        - fmt/12 # Portable Network Graphics 1.1
        - fmt/13 # Portable Network Graphics 1.2
        - fmt/3 # Graphics Interchange Format 87a
        - fmt/4 # Graphics Interchange Format 89a
        - fmt/114 # Windows Bitmap 1.0
        - fmt/115 # Windows Bitmap 2.0
        - fmt/116 # Windows Bitmap 3.0
        - fmt/117 # Windows Bitmap 3.0 NT
        - fmt/118 # Windows Bitmap 4.0
        - fmt/119 # Windows Bitmap 5.0
        - x-fmt/25 # OS/2 Bitmap 1.0
        - x-fmt/270 # OS/2 Bitmap 2.0
    action: normalize
    to: tiff
    risk: medium

  - description: JPEG
    when:
      puid:
        - fmt/41 # Raw JPEG Stream
        - fmt/42 # JPEG File Interchange Format 1.00
        - fmt/43 # JPEG File Interchange Format 1.01
        - fmt/44 # JPEG File Interchange Format 1.02
        - x-fmt/398 # Exif (Compressed) 2.0
        - x-fmt/390 # Exif (Compressed) 2.1
        - x-fmt/391 # Exif (Compressed) 2.2
        - fmt/645 # Exif (Compressed) 2.21
        - fmt/1507 # Exif (Compressed) 2.3.x
    action: normalize
    to: tiff
    risk: medium

  - description: Digital Negative
    when:
      puid:
        - fmt/436 # Digital Negative Format (DNG) 1.0
        - fmt/152 # Digital Negative Format (DNG) 1.1
        - fmt/437 # Digital Negative Format (DNG) 1.2
        - fmt/438 # Digital Negative Format (DNG) 1.3
        - fmt/730 # Digital Negative Format (DNG) 1.4
        - fmt/1841 # Digital Negative Format (DNG) 1.5
        - fmt/1842 # Digital Negative Format (DNG) 1.6
        - fmt/1943 # Digital Negative Format (DNG) 1.7
    action: keep
    risk: low

  # Raw files that PRONOM has no entry for are often identified as TIFF/EP, on which they are built.
  - description: A camera's own raw format
    when:
      puid:
        - fmt/154 # TIFF for Electronic Photography (TIFF/EP)
        - fmt/593 # Canon RAW 1.0
        - fmt/592 # Canon RAW 2.0
        - fmt/1595 # Canon Raw 3.0
        - fmt/641 # Epson Raw Image Format
        - fmt/642 # Fujifilm RAW Image Format
        - fmt/1062 # Hasselblad 3FR Raw Image
        - fmt/2095 # Hasselblad FFF Raw Image
        - fmt/2090 # Kodak DCS RAW Image
        - fmt/2091 # Kodak DCS RAW Image 3
        - fmt/192 # Kodak Digital Camera Raw Image File
        - fmt/1063 # Leaf Mosaic Raw Image
        - fmt/669 # Minolta RAW
        - fmt/202 # Nikon Digital SLR Camera Raw Image File
        - fmt/668 # Olympus RAW
        - fmt/662 # Panasonic Raw
        - fmt/1781 # Pentax PEF Image File
        - fmt/1060 # Phase One Raw Image
        - fmt/1061 # Phase One IIQ Raw Image
        - fmt/661 # Sigma RAW Image
        - fmt/191 # Sony ARW RAW Image File 1.x
        - fmt/1127 # Sony ARW RAW Image File 2.x
        - fmt/1126 # Sony SR2 RAW Image File
    action: manual
    to: DNG
    risk: high

  # ---- Documents ----

  - description: PDF/A
    when:
      puid:
        - fmt/95 # PDF/A 1a
        - fmt/354 # PDF/A 1b
        - fmt/476 # PDF/A 2a
        - fmt/477 # PDF/A 2b
        - fmt/478 # PDF/A 2u
        - fmt/479 # PDF/A 3a
        - fmt/480 # PDF/A 3b
        - fmt/481 # PDF/A 3u
        - fmt/1910 # PDF/A 4
        - fmt/1911 # PDF/A 4e
        - fmt/1912 # PDF/A 4f
    action: keep
    risk: low

  - description: PDF 1.4 or later
    when:
      puid:
        - fmt/18 # PDF 1.4
        - fmt/19 # PDF 1.5
        - fmt/20 # PDF 1.6
        - fmt/276 # PDF 1.7
        - fmt/1129 # PDF 2.0
        - fmt/1451 # PDF Portfolio 1.7
        - fmt/493 # PDF/E
        - fmt/2050 # PDF/UA Portable Document Format 1
        - fmt/2052 # PDF/UA Portable Document Format 2
        - fmt/146 # PDF/X
        - fmt/147 # PDF/X
        - fmt/148 # PDF/X
        - fmt/488 # PDF/X
        - fmt/489 # PDF/X
        - fmt/490 # PDF/X
        - fmt/491 # PDF/X
        - fmt/492 # PDF/X
    action: keep
    risk: low

  # The editions of PDF/X up to 2002 are built on PDF 1.2 and 1.3.
  - description: PDF before 1.4
    when:
      puid:
        - fmt/14 # PDF 1.0
        - fmt/15 # PDF 1.1
        - fmt/16 # PDF 1.2
        - fmt/17 # PDF 1.3
        - fmt/144 # PDF/X
        - fmt/145 # PDF/X
        - fmt/157 # PDF/X
        - fmt/158 # PDF/X
    action: normalize
    to: pdfa
    risk: medium

  # PRONOM identifies ALTO as XML.
  - description: ALTO and other XML, EPUB and plain text
    when:
      puid:
        - fmt/101 # Extensible Markup Language 1.0
        - fmt/1776 # Extensible Markup Language 1.1
        - fmt/483 # ePub Format
        - x-fmt/111 # Plain Text File
        - x-fmt/16 # Unicode Text File
    action: keep
    risk: low

  - description: Access database in MDB format
    when:
      puid:
        - fmt/1805 # Microsoft Access Database File 1.0
        - fmt/1806 # Microsoft Access Database File 1.1
        - x-fmt/66 # Microsoft Access Database File 2.0
        - x-fmt/238 # Microsoft Access Database File 95
        - x-fmt/239 # Microsoft Access Database File 97
        - x-fmt/240 # Microsoft Access Database File 2000
        - x-fmt/241 # Microsoft Access Database File 2002
        - fmt/1807 # Microsoft Access Encrypted Database File 1.0
        - fmt/1808 # Microsoft Access Encrypted Database File 1.1
        - fmt/1809 # Microsoft Access Encrypted Database File 2.0
    action: manual
    to: ACCDB
    risk: high

  - description: Access database in ACCDB format
    when:
      puid:
        - fmt/275 # Microsoft Access Database File 2007
    action: keep
    risk: medium

  # ---- Interactive works and disc images. They come before video, which they may hold ----

  # They are kept alive by preserving the environment that runs them.
  - description: Director and SWF
    when:
      puid:
        - fmt/317 # Macromedia Director Macintosh
        - x-fmt/341 # Macromedia Director PC
        - fmt/486 # Macromedia (Adobe) Director Compressed Resource file
        - fmt/104 # Macromedia Flash 1
        - fmt/105 # Macromedia Flash 2
        - fmt/106 # Macromedia Flash 3
        - fmt/107 # Macromedia Flash 4
        - fmt/108 # Macromedia Flash 5
        - fmt/109 # Macromedia Flash 6
        - fmt/110 # Macromedia Flash 7
        - fmt/505 # Adobe Flash 8
        - fmt/506 # Adobe Flash 9
        - fmt/507 # Adobe Flash 10
        - fmt/757 # Adobe Flash 11
        - fmt/758 # Adobe Flash 12
        - fmt/759 # Adobe Flash 13
        - fmt/760 # Adobe Flash 14
        - fmt/761 # Adobe Flash 15
        - fmt/762 # Adobe Flash 16
        - fmt/763 # Adobe Flash 17
        - fmt/764 # Adobe Flash 18
        - fmt/765 # Adobe Flash 19
        - fmt/766 # Adobe Flash 20
        - fmt/767 # Adobe Flash 21
        - fmt/768 # Adobe Flash 22
        - fmt/769 # Adobe Flash 23
        - fmt/770 # Adobe Flash 24
        - fmt/771 # Adobe Flash 25
        - fmt/772 # Adobe Flash 26
        - fmt/773 # Adobe Flash 27
        - fmt/774 # Adobe Flash 28
        - fmt/775 # Adobe Flash 29
        - fmt/776 # Adobe Flash 30
    action: keep
    risk: high

  - description: ISO and floppy disc images
    when:
      puid:
        - fmt/468 # ISO 9660 Disk Image File
        - fmt/1738 # UDF Disc Image
        - fmt/1739 # UDF-ISO 9660 Bridge Disc
        - fmt/1741 # Apple Partition Map ISO 9660 Hybrid
        - fmt/1757 # Apple Partition Map - ISO 9660 - UDF Hybrid Disk Image
        - fmt/1087 # FAT Disk Image
        - fmt/625 # Apple Disk Copy Image 4.2
    action: keep
    risk: medium

  # An image inside a ZIP or gzip file is identified as that archive, which is outside the plan.
  - description: A compressed disc image
    when:
      puid:
        - fmt/1071 # Apple Disk Image
        - fmt/803 # Encase Image File/Expert Witness Compression File
        - fmt/1472 # Magic Shadow Archiver Disk Image File
    action: manual
    to: an uncompressed ISO or IMG
    risk: high

  # ---- Sound ----

  - description: WAVE with linear PCM
    when:
      puid: &wave
        - fmt/6 # Waveform Audio
        - fmt/141 # Waveform Audio (PCMWAVEFORMAT)
        - fmt/142 # Waveform Audio (WAVEFORMATEX)
        - fmt/143 # Waveform Audio (WAVEFORMATEXTENSIBLE)
        - fmt/1 # Broadcast WAVE 0 Generic
        - fmt/2 # Broadcast WAVE 1 Generic
        - fmt/527 # Broadcast WAVE 2 Generic
        - fmt/703 # Broadcast WAVE 0 PCM Encoding
        - fmt/704 # Broadcast WAVE 1 PCM Encoding
        - fmt/705 # Broadcast WAVE 2 PCM Encoding
        - fmt/706 # Broadcast WAVE 0 MPEG Encoding
        - fmt/707 # Broadcast WAVE 1 MPEG Encoding
        - fmt/708 # Broadcast WAVE 2 MPEG Encoding
        - fmt/709 # Broadcast WAVE 0 WAVEFORMATEXTENSIBLE Encoding
        - fmt/710 # Broadcast WAVE 1 WAVEFORMATEXTENSIBLE Encoding
        - fmt/711 # Broadcast WAVE 2 WAVEFORMATEXTENSIBLE Encoding
        - fmt/712 # RF64
        - fmt/713 # RF64 Multichannel Broadcast Wave format
        - x-fmt/397 # Exif (Audio) 2.0
        - x-fmt/389 # Exif (Audio) 2.1
        - x-fmt/396 # Exif (Audio) 2.2
      soundCodec: PCM
    action: keep
    risk: low

  - description: WAVE with another encoding
    when:
      puid: *wave
      medium: audio
    action: normalize
    to: wav
    risk: medium

  - description: AC-3, AIFF, MP2, MP3, WMA and FLAC
    when:
      puid:
        - fmt/735 # Dolby Digital AC-3
        - fmt/414 # Audio Interchange File Format
        - x-fmt/135 # Audio Interchange File Format 1.3
        - x-fmt/136 # Audio Interchange File Format (compressed)
        - fmt/198 # MPEG Audio Stream Layer II
        - fmt/134 # MPEG 1/2 Audio Layer 3
        - fmt/132 # Windows Media Audio
        - fmt/131 # Advanced Systems Format
        - fmt/279 # FLAC (Free Lossless Audio Codec) 1.2.1
        - fmt/947 # Ogg FLAC Compressed Multimedia File
      medium: audio
    action: normalize
    to: wav
    risk: medium

  # ---- Video. PRONOM names the container at most, so these rules go by what MediaInfo finds ----

  - description: FFV1 in Matroska
    when:
      container: Matroska
      videoCodec: FFV1
    action: keep
    risk: low

  # MediaInfo calls v210 YUV.
  - description: Uncompressed, v210 or ProRes video in MOV or AVI
    when:
      puid:
        - x-fmt/384 # Quicktime
        - fmt/797 # Apple ProRes
        - fmt/5 # Audio/Video Interleaved Format
      videoCodec: [YUV, RGB, RGBA, ProRes]
    action: keep
    risk: low

  - description: Lossless JPEG 2000 in MXF
    when:
      container: MXF
      videoCodec: JPEG 2000
      losslessVideo: true
    action: keep
    risk: low

  # AVI, DV, FLV, MOV, MPEG-1, MPEG-2, MPEG-4, WMV and the rest.
  - description: Other video
    when:
      medium: video
    action: normalize
    to: ffv1
    risk: medium
