appId: org.kezuri.workstation
productName: Kezuri
directories:
  output: out/packages
  buildResources: assets/icons
icon: assets/icons/icon.png
files:
  - dist/{kernel,cam,main,renderer}/**
  - assets/**
  - LICENSE
  - docs/licences.md

# Utility processes, their threads, WebAssembly and serialport's binding are loaded from real
# files. That also leaves the LGPL reader of STEP files free to be replaced.
asarUnpack:
  - package.json
  - dist/{kernel,cam,main}/**
  - node_modules/**

# serialport ships a Node-API binding for each system, which suits Electron as it is.
npmRebuild: false
publish: null

fileAssociations:
  - ext: kezuri
    name: KezuriProject
    description: Kezuri project
    mimeType: application/x-kezuri
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  # File associations are registered only by an installation for all users.
  perMachine: true

mac:
  target: dmg
  category: public.app-category.graphics-design

linux:
  target: [AppImage, tar.gz]
  category: Graphics;Engineering
  synopsis: CAD/CAM that checks every move
