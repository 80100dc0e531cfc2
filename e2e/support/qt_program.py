"""A Qt 6 program that reports what happens to it, and obeys one command a line.

Usage: qt_program.py APP_ID [WIDTH HEIGHT], with a size that it then keeps whatever it is told.
"""
import os
import sys

from PyQt6.QtCore import QEvent, QSocketNotifier, Qt
from PyQt6.QtWidgets import QApplication, QDialog, QLineEdit, QMenu, QWidget


def report(*words):
    print(*words, flush=True)


def coloured(widget, colour):
    widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    widget.setStyleSheet(f"background: {colour}; color: {colour}; border: none")
    return widget


class Main(QWidget):
    refuses_to_close = False

    def changeEvent(self, event):
        if event.type() == QEvent.Type.ActivationChange:
            report("active", self.isActiveWindow())
        if event.type() == QEvent.Type.WindowStateChange:
            report("full-screen", self.isFullScreen())

    def resizeEvent(self, event):
        report("size", self.width(), self.height())

    def mousePressEvent(self, event):
        report("click", round(event.position().x()), round(event.position().y()))
        if event.button() == Qt.MouseButton.LeftButton and opens_menu:
            menu.popup(event.globalPosition().toPoint())

    def closeEvent(self, event):
        report("close")
        event.setAccepted(not self.refuses_to_close)


class Field(QLineEdit):
    def keyPressEvent(self, event):
        report("key", Qt.Key(event.key()).name if not event.text().strip() else "text")
        super().keyPressEvent(event)


def obey():
    global opens_menu
    command, *words = sys.stdin.buffer.raw.readline().decode().split() or ["quit"]
    if command == "dialog":
        dialog.show()
    elif command == "grow":
        dialog.setFixedSize(300, 200)
    elif command == "size":
        main.setFixedSize(int(words[0]), int(words[1]))
    elif command == "hide":
        main.hide()
    elif command == "second":
        second.show()
    elif command == "menu":
        opens_menu = True
    elif command == "title":
        main.setWindowTitle(words[0])
    elif command == "full-screen":
        main.showFullScreen() if words[0] == "on" else main.showNormal()
    elif command == "refuse":
        main.refuses_to_close = True
    elif command == "quit":
        app.exit()
    report("done", command)


app = QApplication(["qt_program", "-platform", "wayland"])
app.setDesktopFileName(sys.argv[1])
opens_menu = False

main = coloured(Main(), "#00ff00")
main.setWindowTitle("Main")
if len(sys.argv) > 2:
    main.setFixedSize(int(sys.argv[2]), int(sys.argv[3]))
field = Field(main)
field.setGeometry(1, 1, 1, 1)
field.textChanged.connect(lambda text: report("text", text))
menu = coloured(QMenu(main), "#ffff00")
menu.setFixedSize(100, 80)
menu.addAction("Item").triggered.connect(lambda: report("chosen"))
dialog = coloured(QDialog(main), "#ff00ff")
dialog.setFixedSize(200, 100)
second = coloured(QWidget(), "#00ffff")

notifier = QSocketNotifier(0, QSocketNotifier.Type.Read)
notifier.activated.connect(obey)
main.show()
# Qt 6.4's two Wayland threads can deadlock if an event arrives while it tears them down.
os._exit(app.exec())
