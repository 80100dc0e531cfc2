import type { Language } from '../common/own-pages.ts';

const en = {
  clear: 'Clear',
  done: 'Done',
  go: 'Go',
  search: 'Search',
  send: 'Send',
  next: 'Next',

  back: 'Back',
  forward: 'Forward',
  home: 'Home',
  reload: 'Reload',
  stop: 'Stop',
  'zoom-out': 'Smaller',
  'zoom-in': 'Larger',
  erase: 'Erase my data',
  close: 'Close',
  address: 'Enter an address',
  secure: 'Secure',
  insecure: 'Not secure',
  'bad-address': 'Not a web address',
  erased: 'Your data is erased',
  'not-erased': 'Not all could be erased',

  ok: 'OK',
  cancel: 'Cancel',
  mute: 'Block messages',
  says: (host: string) => `${host || 'This page'} says`,
  signInTo: (host: string) => `Sign in to ${host}`,
  signIn: 'Sign in',
  user: 'User name',
  password: 'Password',
  refused: 'That name or password was not accepted.',
  unencrypted: 'This connection is not encrypted.',
  eraseTitle: 'Erase your data?',
  eraseMessage:
    'This signs you out of every site, and erases your history and all that sites have stored.',
  eraseNow: 'Erase',
  closesIn: (seconds: number) => `Closes in ${seconds} s`,
};

export type Texts = typeof en;

const fr: Texts = {
  clear: 'Effacer',
  done: 'Terminé',
  go: 'Valider',
  search: 'Chercher',
  send: 'Envoyer',
  next: 'Suivant',

  back: 'Précédent',
  forward: 'Suivant',
  home: 'Accueil',
  reload: 'Actualiser',
  stop: 'Arrêter',
  'zoom-out': 'Réduire',
  'zoom-in': 'Agrandir',
  erase: 'Effacer mes données',
  close: 'Fermer',
  address: 'Saisissez une adresse',
  secure: 'Sécurisé',
  insecure: 'Non sécurisé',
  'bad-address': 'Adresse web incorrecte',
  erased: 'Données effacées',
  'not-erased': 'Effacement incomplet',

  ok: 'OK',
  cancel: 'Annuler',
  mute: 'Bloquer les messages',
  says: (host) => `${host || 'Cette page'} indique`,
  signInTo: (host) => `Connexion à ${host}`,
  signIn: 'Se connecter',
  user: 'Identifiant',
  password: 'Mot de passe',
  refused: 'Identifiant ou mot de passe refusé.',
  unencrypted: 'Cette connexion n’est pas chiffrée.',
  eraseTitle: 'Effacer vos données\u202f?',
  eraseMessage:
    'Vos sessions seront fermées. Votre historique et tout ce que les sites ont enregistré seront effacés.',
  eraseNow: 'Effacer',
  closesIn: (seconds) => `Fermeture dans ${seconds}\u00a0s`,
};

export const TEXTS: Record<Language, Texts> = { en, fr };
